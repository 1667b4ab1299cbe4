using EcgReservoir.Numerics;

namespace EcgReservoir.Reservoirs.Stochastic;

/// <summary>
/// The constants of a cycle of stochastic neurons: the weights, and the registers that all neurons share. Two streams that
/// meet in a gate come from registers with different polynomials. A byte X stands for the bipolar value 2X/255 − 1.
/// </summary>
/// <param name="InputWeights">One for each neuron.</param>
/// <param name="CycleWeight">The weight from each neuron to the next.</param>
/// <param name="Input">Turns the input into pulses.</param>
/// <param name="InputWeight">Turns the input weights into pulses.</param>
/// <param name="Cycle">Turns the cycle weight into pulses.</param>
/// <param name="Select">Its lowest bit drives the multiplexer.</param>
/// <param name="ThresholdA">With <paramref name="ThresholdB"/>, makes the random threshold.</param>
/// <param name="ThresholdB">The mean of two registers is bell-shaped, so the firing rate is a sigmoid of the count.</param>
internal sealed record StochasticCircuit(
    IReadOnlyList<byte> InputWeights,
    byte CycleWeight,
    Lfsr Input,
    Lfsr InputWeight,
    Lfsr Cycle,
    Lfsr Select,
    Lfsr ThresholdA,
    Lfsr ThresholdB)
{
    public const int MaxNeurons = 256;

    /// <summary>The count of a neuron at rest: bipolar zero.</summary>
    public const byte RestCount = 128;

    public static StochasticCircuit Draw(int neuronCount, double inputWeight, double cycleWeight, int seed)
    {
        var random = new SeededRandom(seed, "stochastic circuit");
        byte[] taps = Lfsr.MaximalTaps.ToArray();
        random.Shuffle<byte>(taps);
        Lfsr[] registers = [.. taps.Take(6).Select(polynomial => new Lfsr(polynomial, (byte)(1 + random.NextInt(Lfsr.Period))))];

        // As in a simple cycle reservoir, the input weights differ only in sign.
        byte[] weights = [.. Enumerable.Range(0, neuronCount).Select(_ => ToByte(random.NextSign() * inputWeight))];
        return new StochasticCircuit(
            weights, ToByte(cycleWeight), registers[0], registers[1], registers[2], registers[3], registers[4], registers[5]);
    }

    /// <summary>The 8-bit converter: values beyond ±1 clip.</summary>
    public static byte ToByte(double bipolar) => (byte)((Math.Clamp(bipolar, -1, 1) * 127.5) + 128);

    public static float ToBipolar(int count) => (count * (2f / Lfsr.Period)) - 1;

    /// <summary>Binary to pulse: a comparator, high in exactly <paramref name="value"/> of the 255 clocks.</summary>
    public static bool Pulse(int value, Lfsr register) => value >= register.Value;

    /// <summary>Whether a neuron spikes in this clock, given its count from the previous evaluation period.</summary>
    public static bool Fires(int count, Lfsr thresholdA, Lfsr thresholdB) => count > Threshold(thresholdA, thresholdB);

    public static int Threshold(Lfsr first, Lfsr second) => (first.Value + second.Value - 1) >> 1;
}
