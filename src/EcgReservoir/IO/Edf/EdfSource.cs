using System.Buffers.Text;
using System.Globalization;

namespace EcgReservoir.IO.Edf;

/// <summary>One signal of an EDF, EDF+ or BDF file. The time between the records of a discontinuous file becomes NaN.</summary>
internal sealed class EdfSource : ISampleSource
{
    private const int BlockSamples = 8192;
    private const int WindowBytes = 1 << 17;
    private const int OnsetBytes = 40;

    private readonly FileStream _file;
    private readonly ReadContext _context;
    private readonly EdfHeader _header;
    private readonly EdfSignal _signal;
    private readonly EdfSignal? _onsets;
    private readonly SampleScale _scale;
    private readonly long _records;
    private readonly int[] _values = new int[BlockSamples];
    private readonly byte[] _window = new byte[WindowBytes + SampleUnpacker.SlackBytes];
    private long _windowStart;
    private int _windowLength;
    private long _record = -1;
    private int _samplesLeft;
    private long _gapLeft;
    private long _nextSample;
    private double _firstOnset;

    /// <summary>Takes over the file.</summary>
    public EdfSource(FileStream file, ReadContext context)
    {
        _file = file;
        _context = context;
        _header = new EdfHeader(file, context);
        EdfSignal[] signals = [.. _header.Signals.Where(signal => !signal.HoldsAnnotations)];
        if (signals.Length == 0 || !(_header.RecordSeconds > 0))
        {
            throw signals.Length == 0
                ? context.Refuse(EcgDataReason.NoSamples, "it holds annotations only", "give the file with the signals")
                : context.Refuse(EcgDataReason.Damaged, "the header needs a positive number as the duration of a record", EdfHeader.Remedy);
        }

        SignalInfo[] infos = [.. signals.Select(signal => new SignalInfo(signal.Label, signal.Unit, RateOf(signal)))];
        int lead = LeadChoice.FindOrFirst(context, infos);
        _signal = signals[lead].RecordSamples > 0
            ? signals[lead]
            : throw context.Refuse(EcgDataReason.NoSamples, $"signal {lead} has no samples", "choose another with --lead");
        _records = CountRecords();
        _onsets = !_header.IsDiscontinuous ? null : _header.Signals.FirstOrDefault(signal => signal.HoldsAnnotations)
            ?? throw context.Refuse(
                EcgDataReason.Damaged, "it is discontinuous but lacks the annotations that tell when its records start", EdfHeader.Remedy);

        double gain = (_signal.Digital.Max - _signal.Digital.Min) / (_signal.Physical.Max - _signal.Physical.Min);
        _scale = new SampleScale(_signal.Digital.Min - (_signal.Physical.Min * gain), gain, int.MinValue, _header.SampleFormat.Bits());
        if (!_scale.IsUsable)
        {
            context.Warn($"the header's ranges for signal {lead} are unusable, so its samples are read without a unit");
            _scale = _scale with { Baseline = 0, Gain = 1 };
            infos[lead] = infos[lead] with { Unit = "" };
        }

        RecordingInfo settled = context.SettleRate(new RecordingInfo(_header.Format, infos, lead, "the header")
        {
            SourceFiles = [Path.GetFullPath(context.Path)],
            Details = [("data records", string.Create(CultureInfo.InvariantCulture, $"{_records} of {_header.RecordSeconds} s"))],
        });
        Info = settled with { SampleCount = CountSamples() };
    }

    public RecordingInfo Info { get; }

    public int Read(Span<float> destination)
    {
        if (_samplesLeft == 0)
        {
            if (_record + 1 == _records)
            {
                return 0;
            }

            _gapLeft = GapBefore(++_record, _nextSample);
            _samplesLeft = _signal.RecordSamples;
            _nextSample += _gapLeft + _signal.RecordSamples;
        }

        if (_gapLeft > 0)
        {
            int missing = (int)Math.Min(_gapLeft, destination.Length);
            destination[..missing].Fill(float.NaN);
            _gapLeft -= missing;
            return missing;
        }

        SampleFormat format = _header.SampleFormat;
        Span<int> values = _values.AsSpan(0, Math.Min(Math.Min(_samplesLeft, BlockSamples), destination.Length));
        long offset = _signal.RecordOffset + format.BytesFor(_signal.RecordSamples - _samplesLeft);
        SampleUnpacker.Unpack(format, BytesAt(_record, offset, (int)format.BytesFor(values.Length)), 0, 1, values);
        _scale.Apply(values, destination);
        _samplesLeft -= values.Length;
        return values.Length;
    }

    public void Dispose() => _file.Dispose();

    /// <summary>Rounded, since 25 samples in 0.1 s are not quite 250 Hz in binary.</summary>
    private double RateOf(EdfSignal signal) => Math.Round(signal.RecordSamples / _header.RecordSeconds, 9);

    private long CountRecords()
    {
        long present = (_file.Length - _header.Bytes) / _header.RecordBytes;
        if (present == 0 || present < _header.StatedRecords)
        {
            throw _context.Refuse(
                _header.StatedRecords > 0 ? EcgDataReason.CutShort : EcgDataReason.NoSamples,
                _header.StatedRecords > 0
                    ? $"the file is cut short, with {present} of the {_header.StatedRecords} data records that its header states"
                    : "it has no data records",
                EdfHeader.Remedy);
        }

        if (present > _header.StatedRecords && _header.StatedRecords > 0)
        {
            _context.Warn($"it has room for {present} data records, but only the {_header.StatedRecords} that its header states are read");
        }

        return _header.StatedRecords > 0 ? _header.StatedRecords : present;
    }

    /// <summary>Checks the time of every record, so that a wrong one is refused before any work is done.</summary>
    private long CountSamples()
    {
        long recorded = _records * _signal.RecordSamples;
        long total = 0;
        _firstOnset = _onsets is null ? 0 : OnsetOf(0);
        for (long record = 0; _onsets is not null && record < _records; record++)
        {
            total += GapBefore(record, total) + _signal.RecordSamples;
        }

        return Math.Max(recorded, total);
    }

    private long GapBefore(long record, long samplesBefore)
    {
        if (_onsets is null)
        {
            return 0;
        }

        // Writers round their onsets, often to milliseconds.
        double rate = RateOf(_signal);
        double gap = ((OnsetOf(record) - _firstOnset) * rate) - samplesBefore;
        double rounding = Math.Max(0.75, 0.001 * rate);
        if (gap < -Math.Max(rounding, 0.1 * rate))
        {
            throw _context.Refuse(
                EcgDataReason.Damaged, $"data record {record + 1} starts before the one before it ends", EdfHeader.Remedy);
        }

        ReadLimits.CheckGaps(_context.Path, samplesBefore + gap - (record * _signal.RecordSamples), _records * _signal.RecordSamples, rate);
        return gap > rounding ? (long)Math.Round(gap) : 0;
    }

    private double OnsetOf(long record)
    {
        int length = (int)Math.Min(OnsetBytes, _header.SampleFormat.BytesFor(_onsets!.RecordSamples));
        ReadOnlySpan<byte> text = BytesAt(record, _onsets.RecordOffset, length)[..length];
        return Utf8Parser.TryParse(text, out double seconds, out int used) && double.IsFinite(seconds) && text[used..] is [0x14 or 0x15, ..]
            ? seconds
            : throw _context.Refuse(EcgDataReason.Damaged, $"data record {record + 1} does not tell when it starts", EdfHeader.Remedy);
    }

    /// <summary>At least so many bytes of a record. Small records are read many at a time, and of large ones only what is needed.</summary>
    private ReadOnlySpan<byte> BytesAt(long record, long offset, int length)
    {
        long position = _header.Bytes + (record * _header.RecordBytes) + offset;
        if (position < _windowStart || position + length > _windowStart + _windowLength)
        {
            bool small = _header.RecordBytes <= WindowBytes / 8;
            _file.Position = _windowStart = small ? position - offset : position;
            int needed = (int)(position - _windowStart) + length;
            _windowLength = _file.ReadAtLeast(_window.AsSpan(0, small ? WindowBytes : length), needed, throwOnEndOfStream: false);
            if (_windowLength < needed)
            {
                throw _context.Refuse(
                    EcgDataReason.CutShort, "the file shrank while it was read", "try again when nothing else writes to it");
            }
        }

        return _window.AsSpan((int)(position - _windowStart));
    }
}
