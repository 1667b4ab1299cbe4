using System.Diagnostics.CodeAnalysis;

namespace EcgReservoir.Reservoirs;

/// <summary>
/// A dynamical system whose state remembers a time series, for a <see cref="LinearReadout"/> to read. Not thread-safe.
/// An input value that is NaN or infinite is missing: the reservoir advances, and that value gives it no drive.
/// </summary>
public interface IReservoir
{
    /// <summary>The number of values in one input.</summary>
    int InputCount { get; }

    /// <summary>The number of values in the state.</summary>
    int UnitCount { get; }

    /// <summary>Advances by one input. The library's reservoirs allocate nothing here; the default calls <see cref="Run"/>.</summary>
    /// <param name="input">Exactly <see cref="InputCount"/> values.</param>
    /// <param name="state">Receives the <see cref="UnitCount"/> values of the new state.</param>
    /// <exception cref="ArgumentException">A span has the wrong length.</exception>
    [SuppressMessage("Naming", "CA1716", Justification = "A keyword of Visual Basic, but the name that every reservoir already uses.")]
    void Step(ReadOnlySpan<double> input, Span<double> state)
    {
        Series.CheckStep(this, input, state);
        Run(input)[0].CopyTo(state);
    }

    /// <summary>Advances from the present state through a series, and returns the state after each input.</summary>
    /// <param name="inputs">The inputs end to end, <see cref="InputCount"/> values each.</param>
    double[][] Run(ReadOnlySpan<double> inputs);

    /// <summary>Returns the state to rest.</summary>
    void Reset();

    /// <summary>Makes a reservoir at rest with the same weights, for another series or thread.</summary>
    IReservoir Fork();
}
