using System.Runtime.CompilerServices;

namespace EcgReservoir.Filters;

/// <summary>y[n] = b0·(x[n] + sign·x[n−2]) + b1·x[n−1] − a1·y[n−1] − a2·y[n−2]: one section of an <see cref="IirFilter"/>.</summary>
/// <param name="b0">The weight of the newest input.</param>
/// <param name="b1">The weight of the input before it.</param>
/// <param name="sign">b2 / b0: 1, −1, or 0 for a first-order section.</param>
/// <param name="a1">The feedback of the newest output.</param>
/// <param name="a2">The feedback of the output before it.</param>
internal sealed class Biquad(double b0, double b1, double sign, double a1, double a2)
{
    // On a flat signal the state would decay into denormals, which are slow on many processors. No float can hold this value.
    private const double Vanished = 1e-60;

    private double _x1;
    private double _x2;
    private double _y1;
    private double _y2;

    /// <summary>Takes the state of a constant input, and returns the output that it gives.</summary>
    public float Reset(float level)
    {
        _x1 = level;
        _x2 = level;
        _y1 = level == 0 ? 0 : level * ((b0 * (1 + sign)) + b1) / (1 + a1 + a2);
        _y2 = _y1;
        return (float)_y1;
    }

    /// <summary>The two spans may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(ReadOnlySpan<float> input, Span<float> output)
    {
        output = output[..input.Length];
        double minusA1 = -a1;
        double minusA2 = -a2;
        double x1 = _x1;
        double x2 = _x2;
        double y1 = _y1;
        double y2 = _y2;
        for (int i = 0; i < input.Length; i++)
        {
            // Direct form I, ordered so that only the last multiply-add waits for the previous output.
            double x = input[i];
            double forward = double.MultiplyAddEstimate(b0, double.MultiplyAddEstimate(sign, x2, x), b1 * x1);
            double y = double.MultiplyAddEstimate(minusA1, y1, double.MultiplyAddEstimate(minusA2, y2, forward));
            x2 = x1;
            x1 = x;
            y2 = y1;
            y1 = y;
            output[i] = (float)y;

            // Negated, so that it also clears the NaN that follows an overflow in the section before.
            if (!(Math.Abs(y1) + Math.Abs(y2) >= Vanished))
            {
                y1 = 0;
                y2 = 0;
            }
        }

        _x1 = x1;
        _x2 = x2;
        _y1 = y1;
        _y2 = y2;
    }

    /// <summary>Ends a ringing that has fallen below <paramref name="size"/>.</summary>
    public void SilenceBelow(double size)
    {
        if (Math.Abs(_y1) < size && Math.Abs(_y2) < size)
        {
            _y1 = 0;
            _y2 = 0;
        }
    }
}
