using System.Numerics.Tensors;
using System.Text.Json.Serialization;
using EcgReservoir.Numerics;

namespace EcgReservoir.Reservoirs;

/// <summary>y = w·state + b, the trained part of a reservoir computer. Immutable and thread-safe.</summary>
public sealed class LinearReadout
{
    // The weights followed by the intercept.
    private readonly double[] _solution;

    /// <summary>Makes a readout from known weights. System.Text.Json uses this constructor.</summary>
    /// <param name="weights">w. It is copied.</param>
    /// <param name="intercept">b.</param>
    /// <exception cref="ArgumentException">There is no weight, or a value is not finite.</exception>
    [JsonConstructor]
    public LinearReadout(ReadOnlyMemory<double> weights, double intercept)
    {
        if (weights.IsEmpty || !TensorPrimitives.IsFiniteAll(weights.Span))
        {
            throw new ArgumentException("There must be one or more weights, all finite.", nameof(weights));
        }

        if (!double.IsFinite(intercept))
        {
            throw new ArgumentException("The intercept must be finite.", nameof(intercept));
        }

        _solution = [.. weights.Span, intercept];
    }

    internal LinearReadout(double[] solution) => _solution = solution;

    /// <summary>w, with one weight for each value of the state.</summary>
    public ReadOnlyMemory<double> Weights => _solution.AsMemory(..^1);

    /// <summary>b.</summary>
    public double Intercept => _solution[^1];

    /// <summary>Least squares with a penalty on Σw², solved by QR, which keeps even the faintest directions of the states.</summary>
    /// <param name="states">The training states, all of one length.</param>
    /// <param name="targets">The wanted output for each.</param>
    /// <param name="cutoff">From 1e-16 to 1: the penalty is the square of this times the centred states' Frobenius norm.</param>
    public static LinearReadout FitRidge(IReadOnlyList<double[]> states, IReadOnlyList<double> targets, double cutoff = 1e-8)
    {
        CheckStates(states);
        CheckTargets(targets, states.Count);
        CheckShare(cutoff, nameof(cutoff));
        return new LinearReadout(QrRidge.Solve(states, [[.. targets]], cutoff)[0]);
    }

    /// <summary>Least squares with a penalty on Σ|w|, which sets many weights to exactly zero.</summary>
    /// <param name="states">The training states, all of one length.</param>
    /// <param name="targets">The wanted output for each.</param>
    /// <param name="penalty">From 1e-16 to 1, as a share of the least penalty that makes every weight zero.</param>
    public static LinearReadout FitLasso(IReadOnlyList<double[]> states, IReadOnlyList<double> targets, double penalty = 1e-4)
    {
        CheckStates(states);
        CheckTargets(targets, states.Count);
        CheckShare(penalty, nameof(penalty));
        NormalEquations equations = EquationsOf(states, targets);
        return new LinearReadout(Lasso.Solve(equations, penalty * Lasso.MaxPenalty(equations)));
    }

    /// <summary>Reads what <see cref="Save"/> wrote, in this release or an earlier one.</summary>
    /// <param name="stream">It need not seek. It stays open, at the byte after the readout.</param>
    /// <exception cref="EcgDataException">The bytes are no readout, are damaged, or come from a later format.</exception>
    public static LinearReadout Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new LinearReadout(ReadoutFormat.Read(stream));
    }

    /// <summary>Writes the weights and the intercept exactly, with a format version and a checksum.</summary>
    /// <param name="stream">It stays open.</param>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ReadoutFormat.Write(stream, _solution);
    }

    /// <summary>Returns y for one state.</summary>
    public double Apply(ReadOnlySpan<double> state)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(state.Length, Weights.Length);
        return TensorPrimitives.Dot(state, Weights.Span) + Intercept;
    }

    /// <summary>
    /// A copy whose weights are signed integers times one step, as hardware would hold them. Each weight's rounding error is made
    /// up for by the others and by the intercept, and zeros stay zero.
    /// </summary>
    /// <param name="bits">From 2 to 32, with the sign.</param>
    /// <param name="states">Typical states, such as the training states, on which the output should change least.</param>
    public LinearReadout Quantise(int bits, IReadOnlyList<double[]> states)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bits, WeightQuantiser.MinBits);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bits, WeightQuantiser.MaxBits);
        CheckStates(states);
        ArgumentOutOfRangeException.ThrowIfNotEqual(states[0].Length, Weights.Length);
        return new LinearReadout(WeightQuantiser.Round(EquationsOf(states, new double[states.Count]), _solution, bits));
    }

    internal static NormalEquations EquationsOf(IReadOnlyList<double[]> states, IReadOnlyList<double> targets)
    {
        var row = new double[states[0].Length + 2];
        var gram = new GramAccumulator<double>(row.Length, Work.SingleThreaded);
        for (int i = 0; i < states.Count; i++)
        {
            states[i].CopyTo(row, 0);
            row[^2] = 1;
            row[^1] = targets[i];
            gram.Add(row);
        }

        return new NormalEquations(gram.ToMatrix(), row.Length - 2, 1);
    }

    private static void CheckStates(IReadOnlyList<double[]> states)
    {
        ArgumentNullException.ThrowIfNull(states);
        if (states.Count == 0 || !states.All(state => state?.Length > 0 && state.Length == states[0].Length && state.All(double.IsFinite)))
        {
            throw new ArgumentException("There must be one or more states, all finite and of one length.", nameof(states));
        }
    }

    private static void CheckTargets(IReadOnlyList<double> targets, int stateCount)
    {
        ArgumentNullException.ThrowIfNull(targets);
        if (targets.Count != stateCount || !targets.All(double.IsFinite))
        {
            throw new ArgumentException("There must be one finite target for each state.", nameof(targets));
        }
    }

    private static void CheckShare(double share, string name)
    {
        if (share is not (>= 1e-16 and <= 1))
        {
            throw new ArgumentOutOfRangeException(name, "It must be from 1e-16 to 1.");
        }
    }
}
