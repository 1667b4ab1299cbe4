namespace EcgReservoir.Reservoirs;

/// <summary>f(z), the one nonlinear element of a <see cref="DelayReservoir"/>. Immutable.</summary>
public sealed class DelayNode
{
    private readonly Func<double, double> _function;

    private DelayNode(Func<double, double> function, NodeShape shape = NodeShape.Other, double gain = 1)
    {
        _function = function;
        Shape = shape;
        Gain = gain;
    }

    /// <summary>f(z) = z. The reservoir is then a linear filter, with the longest memory.</summary>
    public static DelayNode Linear { get; } = new(z => z, NodeShape.Linear);

    internal NodeShape Shape { get; }

    /// <summary>The factor in front of <see cref="Shape"/>.</summary>
    internal double Gain { get; }

    /// <summary>f(z) = η·z / (1 + |z|^p). Exponents of 1 and 2 are vectorised.</summary>
    /// <param name="gain">η.</param>
    /// <param name="exponent">p, above zero.</param>
    public static DelayNode MackeyGlass(double gain = 1, double exponent = 2)
    {
        if (!double.IsFinite(gain) || !double.IsFinite(exponent) || exponent <= 0)
        {
            throw new ArgumentException("The node's gain must be finite, and its exponent finite and above zero.");
        }

        return exponent switch
        {
            1 => new(z => gain * z / (1 + Math.Abs(z)), NodeShape.MackeyGlass1, gain),
            2 => new(z => gain * z / (1 + (z * z)), NodeShape.MackeyGlass2, gain),
            _ => new(z => gain * z / (1 + Math.Pow(Math.Abs(z), exponent))),
        };
    }

    /// <summary>Any function. It must have no side effects, since it is called in no particular order.</summary>
    public static DelayNode FromFunction(Func<double, double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new(function);
    }

    /// <summary>A measured curve: straight lines between its points, and its end values beyond them.</summary>
    /// <param name="inputs">At least two values of z, strictly ascending, at any spacing.</param>
    /// <param name="outputs">f(z) at each.</param>
    public static DelayNode FromTable(ReadOnlySpan<double> inputs, ReadOnlySpan<double> outputs)
    {
        double[] x = inputs.ToArray();
        double[] y = outputs.ToArray();
        if (x.Length < 2 || x.Length != y.Length || !x.Concat(y).All(double.IsFinite) || x.Skip(1).Where((z, i) => z <= x[i]).Any())
        {
            throw new ArgumentException("A node table needs two or more finite, strictly ascending inputs, and a finite output for each.");
        }

        return new(z =>
        {
            int found = Array.BinarySearch(x, z);
            int right = Math.Clamp(found < 0 ? ~found : found, 1, x.Length - 1);
            return double.Lerp(y[right - 1], y[right], Math.Clamp((z - x[right - 1]) / (x[right] - x[right - 1]), 0, 1));
        });
    }

    /// <summary>Returns f(z).</summary>
    public double Evaluate(double z) => _function(z);
}

/// <summary>The node functions that have a vectorised form.</summary>
internal enum NodeShape
{
    Other,
    Linear,
    MackeyGlass1,
    MackeyGlass2,
}
