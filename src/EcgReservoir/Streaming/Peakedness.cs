namespace EcgReservoir.Streaming;

/// <summary>Tells a block that may hold a QRS from one of noise, hum, drift or a flickering last bit, whatever its size.</summary>
internal static class Peakedness
{
    // About the time that a QRS takes to rise.
    private const double StepSeconds = 0.008;

    // Gaussian noise gets there in under one block in a hundred.
    private const double TimesMeanStep = 5;

    public static bool HasPeak(ReadOnlySpan<float> block, double sampleRateHz)
    {
        int stride = Math.Max(1, (int)Math.Round(StepSeconds * sampleRateHz));
        double steepest = 0;
        double total = 0;
        int moves = 0;
        for (int i = stride; i < block.Length; i += stride)
        {
            double step = Math.Abs((double)block[i] - block[i - stride]);
            if (step > 0 && double.IsFinite(step))
            {
                steepest = Math.Max(steepest, step);
                total += step;
                moves++;
            }
        }

        return steepest * moves > TimesMeanStep * total;
    }
}
