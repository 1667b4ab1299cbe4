using System.Runtime.CompilerServices;
using EcgReservoir.Filters.Resampling;

namespace EcgReservoir.Filters;

/// <summary>
/// Streams between any two rates with a polyphase windowed sinc. Output n lies at time n / output rate, so there is no delay
/// to remove. The signal is continued at both ends with its first and last value.
/// </summary>
public sealed class Resampler
{
    private const int ChunkSamples = 2048;

    private readonly double _inputsPerOutput;
    private readonly int _reach;
    private readonly IFilterBank _bank;

    // How far a bank may read beyond the inputs that its outputs depend on.
    private readonly int _margin;
    private readonly float[] _buffer;
    private long _bufferStart;
    private int _buffered;
    private long _outputCount;

    /// <summary>Keeps the band below about 0.35 of the slower rate.</summary>
    public Resampler(double inputRateHz, double outputRateHz)
        : this(inputRateHz, outputRateHz, 0.45 * Math.Min(inputRateHz, outputRateHz), 8 / Math.Min(inputRateHz, outputRateHz))
    {
    }

    /// <param name="inputRateHz">The rate of the input.</param>
    /// <param name="outputRateHz">The rate of the output.</param>
    /// <param name="cutoffHz">Where the gain is one half; at most half of either rate.</param>
    /// <param name="halfWidthSeconds">How far the filter looks each way. The transition band is 1.65 Hz·s divided by this.</param>
    public Resampler(double inputRateHz, double outputRateHz, double cutoffHz, double halfWidthSeconds)
    {
        var sinc = new WindowedSinc(cutoffHz / inputRateHz, halfWidthSeconds * inputRateHz);
        _inputsPerOutput = inputRateHz / outputRateHz;
        _reach = sinc.Reach;
        _bank = GroupBank.TryCreate(sinc, inputRateHz, outputRateHz) ?? (IFilterBank)new PhaseBank(sinc, _inputsPerOutput);
        _margin = (int)(GroupBank.GroupOutputs * (_inputsPerOutput + 1)) + 2;
        _buffer = new float[(3 * (_reach + _margin)) + ChunkSamples];
        _bufferStart = -_reach;
    }

    /// <summary>Null where the rates are equal.</summary>
    public static Resampler? IfNeeded(double inputRateHz, double outputRateHz) =>
        inputRateHz == outputRateHz ? null : new Resampler(inputRateHz, outputRateHz);

    /// <summary>Resamples a whole signal.</summary>
    public static float[] Resample(ReadOnlySpan<float> input, double inputRateHz, double outputRateHz)
    {
        var resampler = new Resampler(inputRateHz, outputRateHz);
        var output = new float[resampler.MaxOutputCount(input.Length)];
        int count = resampler.Process(input, output);
        return output[..(count + resampler.Flush(output.AsSpan(count)))];
    }

    /// <summary>Room enough for <see cref="Process"/> of that many samples and a <see cref="Flush"/>.</summary>
    public int MaxOutputCount(int inputCount) => (int)((inputCount + _reach + 2) / _inputsPerOutput) + 2;

    /// <param name="input">The next samples, which must be finite.</param>
    /// <param name="output">Receives the outputs that they complete.</param>
    /// <returns>The number of samples written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Process(ReadOnlySpan<float> input, Span<float> output)
    {
        if (_buffered == 0 && !input.IsEmpty)
        {
            Extend(_reach).Fill(input[0]);
        }

        int written = 0;
        for (int done = 0; done < input.Length; done += ChunkSamples)
        {
            ReadOnlySpan<float> chunk = input.Slice(done, Math.Min(ChunkSamples, input.Length - done));
            chunk.CopyTo(Extend(chunk.Length));
            written += Drain(output[written..]);
        }

        return written;
    }

    /// <summary>Writes the outputs up to the end of the input, and returns their number.</summary>
    public int Flush(Span<float> output)
    {
        if (_buffered == 0)
        {
            return 0;
        }

        float last = _buffer[_buffered - 1];
        Extend(_reach + 1).Fill(last);
        return Drain(output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Extend(int count)
    {
        if (_buffered + count + _margin > _buffer.Length)
        {
            int used = (int)Math.Clamp((long)(_outputCount * _inputsPerOutput) - _reach - _margin - _bufferStart, 0, _buffered - 1);
            _buffer.AsSpan(used, _buffered - used).CopyTo(_buffer);
            _buffered = _buffered - used;
            _bufferStart = _bufferStart + used;
        }

        return _buffer.AsSpan((_buffered += count) - count, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Drain(Span<float> output)
    {
        long complete = (long)Math.Ceiling(((_bufferStart + _buffered - _reach - 1) / _inputsPerOutput) - 1e-6);
        int count = (int)Math.Max(0, complete - _outputCount);
        _bank.Write(_buffer, _bufferStart, _outputCount, output[..count]);
        _outputCount += count;
        return count;
    }
}
