namespace EcgReservoir.Detectors.Lsm;

/// <summary>
/// δ = d₀² / (d₀² + d₁²): a bin's fuzzy c-means membership (m = 2) in the QRS cluster, where d₀ and d₁ are the distances of
/// the selected neurons' spike counts from the quiet and the QRS centre. Until it is fitted, a beat is one spike from each neuron.
/// </summary>
internal sealed class FuzzyReadout(int neuronCount)
{
    /// <summary>1 for a winning neuron, otherwise 0.</summary>
    public float[] Selected { get; } = [.. Enumerable.Repeat(1f, neuronCount)];

    public float[] QuietCentre { get; } = new float[neuronCount];

    public float[] QrsCentre { get; } = [.. Enumerable.Repeat(1f, neuronCount)];

    public int SelectedCount => Selected.AsSpan().Count(1f);

    public double Membership(ReadOnlySpan<float> counts)
    {
        float toQuiet = 0;
        float toQrs = 0;
        for (int neuron = 0; neuron < Selected.Length; neuron++)
        {
            float quiet = counts[neuron] - QuietCentre[neuron];
            float qrs = counts[neuron] - QrsCentre[neuron];
            toQuiet += Selected[neuron] * quiet * quiet;
            toQrs += Selected[neuron] * qrs * qrs;
        }

        return toQuiet > 0 ? toQuiet / ((double)toQuiet + toQrs) : 0;
    }
}
