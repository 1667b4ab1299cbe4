using EcgReservoir.Filters;

namespace EcgReservoir.Benchmarks.Baselines;

/// <summary>The textbook algorithm, one sample at a time at the input's rate, with no search back and no placing of the R peak.</summary>
internal static class ScalarPanTompkins
{
    public static List<int> Find(ReadOnlySpan<float> samples, double rateHz)
    {
        var band = new float[samples.Length];
        Butterworth.HighPass(5, rateHz).Process(samples, band);
        Butterworth.LowPass(15, rateHz).Process(band, band);

        List<int> beats = [];
        var window = new double[(int)(0.15 * rateHz)];
        double integral = 0;
        double peak = 0;
        int peakAt = 0;
        double signalLevel = 0;
        double noiseLevel = 0;
        for (int i = 4; i < band.Length; i++)
        {
            double slope = (2 * band[i]) + band[i - 1] - band[i - 3] - (2 * band[i - 4]);
            integral += (slope * slope) - window[i % window.Length];
            window[i % window.Length] = slope * slope;
            if (integral > peak)
            {
                peak = integral;
                peakAt = i;
            }
            else if (i - peakAt > 0.2 * rateHz)
            {
                bool isBeat = peak > noiseLevel + (0.25 * (signalLevel - noiseLevel));
                ref double level = ref isBeat ? ref signalLevel : ref noiseLevel;
                level += 0.125 * (peak - level);
                peak = 0;
                if (isBeat)
                {
                    beats.Add(peakAt);
                }
            }
        }

        return beats;
    }
}
