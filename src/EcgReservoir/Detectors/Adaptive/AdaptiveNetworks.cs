using EcgReservoir.Detectors.Adaptive.Features;
using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Models;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive;

/// <summary>The three networks and the reservoir: the shapes that the options give them, and their place in a model.</summary>
/// <remarks>
/// A model of format version 1 has no output for paced beats, was trained without the takeover of <see cref="Streak"/>, and has no
/// network for quality. It borrows the shipped one.
/// </remarks>
internal sealed record AdaptiveNetworks(ReluNetwork Finder, BeatRing? Ring, ReluNetwork Readout, ReluNetwork Quality, bool IsVersion1)
{
    private const string FinderArray = "finder";
    private const string ReadoutArray = "readout";
    private const string QualityArray = "quality";
    private const string QualityInputsArray = "quality inputs";
    private const string FinderInputsArray = "finder inputs";
    private const string RingInputsArray = "ring inputs";
    private const string ReadoutInputsArray = "readout inputs";

    private const int FinderSecondUnits = 16;
    private const int YesOrNo = 2;
    private const int QualityUnits = 32;
    private const int QualitySecondUnits = 16;

    // A model of format version 1 names no inputs. It read this many from the start of each list.
    private const int UnnamedPeakFeatures = 96;
    private const int UnnamedBeatFeatures = 180;

    private static readonly string[] PeakNames = FeatureVector<PeakFeature>.Names();
    private static readonly string[] BeatNames = FeatureVector<BeatFeature>.Names();
    private static readonly string[] QualityNames = FeatureVector<QualityFeature>.Names();

    public static int[] QualityWidths => [QualityNames.Length, QualityUnits, QualitySecondUnits, YesOrNo];

    /// <summary>The classes that the readout gives. Q is a paced beat.</summary>
    public IReadOnlyList<BeatClass> Classes { get; } = IsVersion1
        ? [BeatClass.Normal, BeatClass.Supraventricular, BeatClass.Ventricular]
        : [BeatClass.Normal, BeatClass.Supraventricular, BeatClass.Ventricular, BeatClass.Unknown];

    /// <summary>The beat itself and its context drive the ring.</summary>
    private static string[] DrivingNames => BeatNames[..(int)BeatFeature.FamilyMean];

    public static int[] FinderWidths(AdaptiveOptions options) => [PeakNames.Length, options.FinderUnits, FinderSecondUnits, YesOrNo];

    public static int[] ReadoutWidths(AdaptiveOptions options)
    {
        int[] hidden = options.ReadoutUnits > 0 ? [options.ReadoutUnits, (options.ReadoutUnits + 1) / 2] : [];
        return [BeatNames.Length + options.ReservoirUnits, .. hidden, BeatLabeller.ClassCount];
    }

    /// <summary>The ring of a model that is trained now.</summary>
    public static BeatRing? NewRing(AdaptiveOptions options) => RingOf(options, DrivingNames);

    /// <summary>A pass that describes beats as this model's training saw them.</summary>
    public PrimedPass NewPass(IPassListener listener, double[]? givenTimes = null) =>
        new(Finder, listener, givenTimes, followsLeadChanges: !IsVersion1);

    public static ModelWeights Pack(AdaptiveOptions options, ReluNetwork finder, ReluNetwork readout, ReluNetwork quality) =>
        new ModelWeights()
            .Add(FinderArray, finder.Weights.ToArray())
            .Add(ReadoutArray, readout.Weights.ToArray())
            .Add(QualityArray, quality.Weights.ToArray())
            .Add(QualityInputsArray, QualityNames)
            .Add(FinderInputsArray, PeakNames)
            .Add(RingInputsArray, options.ReservoirUnits > 0 ? DrivingNames : [])
            .Add(ReadoutInputsArray, WithRingUnits(BeatNames, options));

    public static AdaptiveNetworks Unpack(AdaptiveOptions options, ModelWeights weights)
    {
        string[] Recorded(string array, string[] unnamed) => weights.Has(array) ? weights.Get<string>(array) : unnamed;

        ReluNetwork finder = NamedInputs.Network(
            weights.Get<float>(FinderArray),
            Recorded(FinderInputsArray, PeakNames[..UnnamedPeakFeatures]),
            PeakNames,
            FinderWidths(options)[1..]);
        ReluNetwork readout = NamedInputs.Network(
            weights.Get<float>(ReadoutArray),
            Recorded(ReadoutInputsArray, WithRingUnits(BeatNames[..UnnamedBeatFeatures], options)),
            WithRingUnits(BeatNames, options),
            ReadoutWidths(options)[1..]);

        bool isVersion1 = !weights.Has(ReadoutInputsArray);
        ReluNetwork quality = isVersion1
            ? ((AdaptiveDetector)BeatDetectors.Default).Networks.Quality
            : NamedInputs.Network(
                weights.Get<float>(QualityArray), weights.Get<string>(QualityInputsArray), QualityNames, QualityWidths[1..]);
        return new AdaptiveNetworks(finder, RingOf(options, Recorded(RingInputsArray, DrivingNames)), readout, quality, isVersion1);
    }

    private static BeatRing? RingOf(AdaptiveOptions options, string[] inputs) =>
        options.ReservoirUnits > 0 ? new BeatRing(options, NamedInputs.Positions(inputs, BeatNames)) : null;

    private static string[] WithRingUnits(string[] features, AdaptiveOptions options)
    {
        var names = new string[features.Length + options.ReservoirUnits];
        features.CopyTo(names, 0);
        for (int unit = 0; unit < options.ReservoirUnits; unit++)
        {
            names[features.Length + unit] = $"RingUnit.{unit}";
        }

        return names;
    }
}
