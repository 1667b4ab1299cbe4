namespace EcgReservoir.Detectors.Adaptive.Training;
internal static class Tune
{
    public static float F(string n, double d) => Environment.GetEnvironmentVariable(n) is { } s ? float.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : (float)d;
}
