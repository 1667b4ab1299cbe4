using System.Numerics.Tensors;

namespace EcgReservoir.Reservoirs;

/// <summary>What every reservoir's <see cref="IReservoir.Run"/> and <see cref="IReservoir.Step"/> share.</summary>
internal static class Series
{
    public static double[][] StatesOf(IReservoir reservoir, ReadOnlySpan<double> inputs)
    {
        int inputCount = reservoir.InputCount;
        if (inputs.Length % inputCount != 0)
        {
            throw new ArgumentException($"Each input has {inputCount} values, so {inputs.Length} values are no series.", nameof(inputs));
        }

        var states = new double[inputs.Length / inputCount][];
        for (int i = 0; i < states.Length; i++)
        {
            states[i] = new double[reservoir.UnitCount];
            reservoir.Step(inputs.Slice(i * inputCount, inputCount), states[i]);
        }

        return states;
    }

    public static void CheckStep(IReservoir reservoir, ReadOnlySpan<double> input, ReadOnlySpan<double> state)
    {
        if (input.Length != reservoir.InputCount)
        {
            throw new ArgumentException($"An input has {reservoir.InputCount} values, not {input.Length}.", nameof(input));
        }

        if (state.Length < reservoir.UnitCount)
        {
            throw new ArgumentException($"The state needs room for {reservoir.UnitCount} values, not {state.Length}.", nameof(state));
        }
    }

    public static void Widen(ReadOnlySpan<float> state, Span<double> destination) =>
        TensorPrimitives.ConvertTruncating(state, destination);
}
