namespace EcgReservoir.Numerics;

/// <summary>Softmax over a handful of classes, safe for any size of logit.</summary>
internal static class Softmax
{
    // e^−30 is nothing beside 1, and stays far from the denormals.
    private const float MinExponent = -30;

    public static void InPlace(Span<float> logits)
    {
        float largest = float.MinValue;
        foreach (float logit in logits)
        {
            largest = float.MaxNative(largest, logit);
        }

        float sum = 0;
        foreach (ref float value in logits)
        {
            value = MathF.Exp(float.MaxNative(value - largest, MinExponent));
            sum += value;
        }

        foreach (ref float value in logits)
        {
            value /= sum;
        }
    }
}
