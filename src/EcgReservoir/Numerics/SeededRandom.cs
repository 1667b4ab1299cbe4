namespace EcgReservoir.Numerics;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Saved models rebuild their random matrices from a seed, so this algorithm
/// belongs to the model format and must never change. Each purpose gets a stream of its own.
/// </summary>
internal sealed class SeededRandom
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong _state;

    /// <param name="seed">The user's seed.</param>
    /// <param name="purpose">Names the stream, such as "input weights".</param>
    /// <param name="index">Tells apart streams of one purpose, such as ensemble members.</param>
    public SeededRandom(int seed, string purpose, int index = 0)
    {
        _state = Mix(((ulong)(uint)seed << 32) | (uint)index);
        foreach (char letter in purpose)
        {
            _state = Mix(_state + Increment + letter);
        }
    }

    public ulong NextBits()
    {
        _state += Increment;
        return Mix(_state);
    }

    /// <summary>Uniform in [0, 1).</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public double NextUniform(double min, double max) => min + ((max - min) * NextDouble());

    public double NextLogUniform(double min, double max) => Math.Exp(NextUniform(Math.Log(min), Math.Log(max)));

    /// <summary>Uniform in [0, <paramref name="count"/>).</summary>
    public int NextInt(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>−1 or +1.</summary>
    public int NextSign() => (long)NextBits() < 0 ? -1 : 1;

    /// <summary>Standard normal, by the Box-Muller transform.</summary>
    public double NextGaussian() => Math.Sqrt(-2 * Math.Log(1 - NextDouble())) * Math.Cos(2 * Math.PI * NextDouble());

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int other = NextInt(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
