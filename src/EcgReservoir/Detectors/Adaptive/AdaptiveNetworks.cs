using EcgReservoir.Detectors.Adaptive.Features;
using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Models;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive;

/// <summary>The two networks and the reservoir: the shapes that the options give them, and their place in a model.</summary>
internal sealed record AdaptiveNetworks(ReluNetwork Finder, BeatRing? Ring, ReluNetwork Readout)
{
    private const string FinderArray = "finder";
    private const string ReadoutArray = "readout";
    private const string FinderInputsArray = "finder inputs";
    private const string RingInputsArray = "ring inputs";
    private const string ReadoutInputsArray = "readout inputs";

    private const int FinderSecondUnits = 16;
    private const int FinderClasses = 2;

    // A model of format version 1 names no inputs. It read this many from the start of each list.
    private const int UnnamedPeakFeatures = 96;
    private const int UnnamedBeatFeatures = 180;

    private static readonly string[] PeakNames = FeatureVector<PeakFeature>.Names();
    private static readonly string[] BeatNames = FeatureVector<BeatFeature>.Names();

    /// <summary>The beat itself and its context drive the ring.</summary>
    private static string[] DrivingNames => BeatNames[..(int)BeatFeature.FamilyMean];

    public static int[] FinderWidths(AdaptiveOptions options) => [PeakNames.Length, options.FinderUnits, FinderSecondUnits, FinderClasses];

    public static int[] ReadoutWidths(AdaptiveOptions options)
    {
        int[] hidden = options.ReadoutUnits > 0 ? [options.ReadoutUnits, (options.ReadoutUnits + 1) / 2] : [];
        return [BeatNames.Length + options.ReservoirUnits, .. hidden, BeatLabeller.ClassCount];
    }

    /// <summary>The ring of a model that is trained now.</summary>
    public static BeatRing? NewRing(AdaptiveOptions options) => RingOf(options, DrivingNames);

    public static ModelWeights Pack(AdaptiveOptions options, ReluNetwork finder, ReluNetwork readout) => new ModelWeights()
        .Add(FinderArray, finder.Weights.ToArray())
        .Add(ReadoutArray, readout.Weights.ToArray())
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
        return new AdaptiveNetworks(finder, RingOf(options, Recorded(RingInputsArray, DrivingNames)), readout);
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
