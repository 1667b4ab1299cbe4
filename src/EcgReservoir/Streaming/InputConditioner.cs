using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EcgReservoir.Filters;
using EcgReservoir.Numerics;

namespace EcgReservoir.Streaming;

/// <summary>
/// Makes raw input safe for filters, and logs where it is missing, flat or saturated. Missing samples repeat the last value,
/// the signal starts at 0 and rejoins without a step after a dead stretch, and a power of two brings any unit near 1.
/// </summary>
internal sealed class InputConditioner
{
    public const double FlatSeconds = 2;
    private const double MissingSeconds = 0.1;
    private const double RailContextSeconds = 4;

    // Far above any ECG once it is scaled, and small enough that fourth powers stay finite.
    private const float MaxLevel = 1e8f;

    private readonly UnreadableLog _log;
    private readonly int _missingSamples;
    private readonly int _saturatedSamples;
    private readonly int _flatSamples;
    private readonly int _railContextSamples;
    private readonly SampleHistory _past;
    private float _scale;
    private float _offset;
    private float _lastOutput;
    private float _lastValue = float.NaN;

    // The run of equal, or of missing, samples that reaches up to now.
    private float _runValue = float.NaN;
    private long _runStart;

    /// <param name="sampleRateHz">The input's rate.</param>
    /// <param name="blockSamples">The longest block, which is also the shortest run that can count as saturated.</param>
    /// <param name="log">Receives the dead stretches.</param>
    public InputConditioner(double sampleRateHz, int blockSamples, UnreadableLog log)
    {
        _log = log;
        _missingSamples = (int)Math.Ceiling(MissingSeconds * sampleRateHz);
        _saturatedSamples = blockSamples;
        _flatSamples = (int)(FlatSeconds * sampleRateHz);
        _railContextSamples = (int)(RailContextSeconds * sampleRateHz);
        _past = new SampleHistory(_railContextSamples + blockSamples, blockSamples);
    }

    public long SampleCount => _past.End;

    /// <summary>Where the current run of equal or missing samples began. It may yet turn out to be dead.</summary>
    public long RunStart => _runStart;

    /// <summary>Conditions one block into <paramref name="output"/>, which must not be the same span.</summary>
    public void Process(ReadOnlySpan<float> block, Span<float> output)
    {
        long first = _past.End;
        _past.Append(block);
        if (_scale == 0)
        {
            ChooseScale(block);
        }

        if (ContinuesDeadStretch(block))
        {
            output[..block.Length].Fill(_lastOutput);
        }
        else if (!TryProcessOrdinary(block, output, first))
        {
            for (int i = 0; i < block.Length; i++)
            {
                output[i] = ProcessSample(block[i], first + i);
            }
        }
    }

    public void Finish()
    {
        // A signal that never moved is flat, however short it is.
        if (_runStart == 0 && _log.OpenSince is null && SampleCount > 0)
        {
            _log.Open(0, float.IsNaN(_runValue) ? UnreadableCause.Missing : UnreadableCause.Flat);
        }

        _log.Close(SampleCount);
    }

    private bool ContinuesDeadStretch(ReadOnlySpan<float> block) =>
        _log.OpenSince is not null && !MemoryMarshal.Cast<float, int>(block).ContainsAnyExcept(BitConverter.SingleToInt32Bits(_runValue));

    /// <summary>The vectorised path, for a block with no missing sample in which no run grows long enough to matter.</summary>
    private bool TryProcessOrdinary(ReadOnlySpan<float> block, Span<float> output, long first)
    {
        if (block.Length < Simd.MaxFloatLanes || _log.OpenSince is not null || float.IsNaN(_runValue))
        {
            return false;
        }

        int leading = 0;
        while (leading < block.Length && block[leading] == _runValue)
        {
            leading++;
        }

        int trailingStart = block.Length - 1;
        while (trailingStart > 0 && block[trailingStart - 1] == block[^1])
        {
            trailingStart--;
        }

        if (trailingStart == 0 || first + leading - _runStart >= _saturatedSamples)
        {
            return false;
        }

        var kernel = new ShiftAndScale(block, output[..block.Length], _offset, _scale);
        Simd.Run(ref kernel);
        if (kernel.AllInRange)
        {
            _runValue = block[^1];
            _lastValue = block[^1];
            _runStart = first + trailingStart;
            _lastOutput = output[block.Length - 1];
        }

        return kernel.AllInRange;
    }

    private float ProcessSample(float value, long index)
    {
        bool missing = !float.IsFinite(value);
        if (missing ? !float.IsNaN(_runValue) : value != _runValue)
        {
            if (!missing && (_log.OpenSince is not null || float.IsNaN(_lastValue)))
            {
                _offset = value - (_scale == 0 ? 0 : _lastOutput / _scale);
            }

            _log.Close(index);
            _runValue = missing ? float.NaN : value;
            _runStart = index;
        }

        if (_log.OpenSince is null && CauseAt(index + 1 - _runStart, missing) is UnreadableCause cause)
        {
            _log.Open(_runStart, cause);
        }

        if (!missing)
        {
            float level = (value - _offset) * _scale;
            _lastValue = value;
            _lastOutput = float.IsNaN(level) ? 0 : Math.Clamp(level, -MaxLevel, MaxLevel);
        }

        return _lastOutput;
    }

    private UnreadableCause? CauseAt(long runLength, bool missing)
    {
        if (missing)
        {
            return runLength == _missingSamples ? UnreadableCause.Missing : null;
        }

        if (runLength == _saturatedSamples && RunIsAtRail())
        {
            return UnreadableCause.Saturated;
        }

        return runLength == _flatSamples ? UnreadableCause.Flat : null;
    }

    /// <summary>A rail is an extreme far from the usual level, unlike the still baseline of a noise-free signal.</summary>
    private bool RunIsAtRail()
    {
        int length = (int)Math.Min(_runStart, _railContextSamples);
        double min = _runValue;
        double max = _runValue;
        double sum = 0;
        int count = 0;
        foreach (float value in _past.Slice(_runStart - length, length))
        {
            if (float.IsFinite(value) && value != _runValue)
            {
                min = Math.Min(min, value);
                max = Math.Max(max, value);
                sum = sum + value;
                count = count + 1;
            }
        }

        bool isExtreme = _runValue == min || _runValue == max;
        return isExtreme && count > Math.Max(length / 2, _saturatedSamples) && Math.Abs(_runValue - (sum / count)) > 0.5 * (max - min);
    }

    private void ChooseScale(ReadOnlySpan<float> block)
    {
        float reference = _lastValue;
        double swing = 0;
        foreach (float value in block)
        {
            if (float.IsFinite(value))
            {
                reference = float.IsNaN(reference) ? value : reference;
                swing = Math.Max(swing, Math.Abs((double)value - reference));
            }
        }

        _scale = swing > 0 ? MathF.ScaleB(1, Math.Clamp(-Math.ILogB(swing), -120, 120)) : 0;
    }

    private ref struct ShiftAndScale(ReadOnlySpan<float> input, Span<float> output, float offset, float scale) : ISimdKernel<float>
    {
        private readonly ReadOnlySpan<float> _input = input;
        private readonly Span<float> _output = output;

        /// <summary>False after a NaN, an infinity or a level beyond <see cref="MaxLevel"/>.</summary>
        public bool AllInRange { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            ref float input = ref MemoryMarshal.GetReference(_input);
            ref float output = ref MemoryMarshal.GetReference(_output);
            TLanes offsets = TLanes.Broadcast(offset);
            TLanes scales = TLanes.Broadcast(scale);
            TLanes total = default;
            for (int next = 0, last = _input.Length - TLanes.Count; next < last + TLanes.Count; next += TLanes.Count)
            {
                int at = Math.Min(next, last);
                TLanes level = (TLanes.Load(ref input, at) - offsets) * scales;
                total += TLanes.Abs(level);
                TLanes.Store(level, ref output, at);
            }

            AllInRange = TLanes.Sum(total) < MaxLevel;
        }
    }
}
