using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

internal static class Chance
{
    public static void Sometimes(this SeededRandom random, double probability, Action act)
    {
        if (random.NextDouble() < probability)
        {
            act();
        }
    }
}
