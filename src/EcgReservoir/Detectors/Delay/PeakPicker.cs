using System.Runtime.CompilerServices;

namespace EcgReservoir.Detectors.Delay;

/// <summary>Finds the positive peaks of a stream. Of two within 250 ms, only the higher counts.</summary>
internal struct PeakPicker
{
    public const int RefractorySamples = 45;

    private long _next;
    private long _sample;
    private float _height;
    private float _previous;

    /// <summary>Takes the next value, and tells whether an earlier peak has now become final.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Push(float value, out long sample, out float height)
    {
        sample = _sample;
        height = _height;
        bool isFinal = _next - _sample > RefractorySamples && _height > 0;
        if (isFinal)
        {
            _height = 0;
        }

        if (value > _height && value > _previous)
        {
            _sample = _next;
            _height = value;
        }

        _previous = value;
        _next++;
        return isFinal;
    }
}
