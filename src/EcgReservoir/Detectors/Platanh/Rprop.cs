using EcgReservoir.Numerics;
using EcgReservoir.Qrs;

namespace EcgReservoir.Detectors.Platanh;

/// <summary>Gives beats to the <see cref="RpropTrainer"/> as two classes.</summary>
internal static class Rprop
{
    public const int NormalLabel = 0;
    public const int AbnormalLabel = 1;

    /// <summary>Trains a network to tell normal beats from all others.</summary>
    public static Perceptron Train(BeatExamples beats, PlatanhOptions options, Activation activation, Work work)
    {
        var training = new PlatanhNetworkOptions
        {
            HiddenNeurons = options.HiddenNeurons,
            Epochs = options.Epochs,
            WeightDecay = options.WeightDecay,
            Seed = options.Seed,
        };
        int[] labels = [.. beats.Classes.Select(beatClass => beatClass == BeatClass.Normal ? NormalLabel : AbnormalLabel)];
        return RpropTrainer.Train(beats.Features, beats.Width, labels, Perceptron.TwoClasses, activation, training, work);
    }
}
