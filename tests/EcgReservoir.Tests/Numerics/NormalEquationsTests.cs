using EcgReservoir.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace EcgReservoir.Tests.Numerics;

[Trait(Traits.Category, Traits.Simd)]
public sealed class NormalEquationsTests
{
    private const int Features = 20;
    private const int Targets = 2;

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public void Ridge_equals_a_QR_fit_with_a_free_intercept(double penalty)
    {
        double[][] rows = RandomRows(300, seed: 1);
        Matrix<double> all = Matrix<double>.Build.DenseOfRowArrays(rows);
        Matrix<double> shrinkage = Matrix<double>.Build.DenseDiagonal(Features, Features + 1, Math.Sqrt(penalty * rows.Length));
        Matrix<double> expected = all.SubMatrix(0, rows.Length, 0, Features + 1).Stack(shrinkage).QR()
            .Solve(all.SubMatrix(0, rows.Length, Features + 1, Targets).Stack(Matrix<double>.Build.Dense(Features, Targets)));

        double[][] actual = Of(rows).SolveRidge(penalty);

        actual.SelectMany(weights => weights).Should().Equal(expected.ToColumnMajorArray(), AreClose);
    }

    [Fact]
    public void Leaving_a_part_out_of_a_sum_equals_fitting_the_rest()
    {
        NormalEquations kept = Of(RandomRows(100, seed: 1));
        NormalEquations leftOut = Of(RandomRows(70, seed: 2));

        NormalEquations rest = NormalEquations.Sum([kept, leftOut]).Without(leftOut);

        rest.TotalWeight.Should().Be(100);
        rest.SolveRidge(1e-3)[1].Should().Equal(kept.SolveRidge(1e-3)[1], AreClose);
    }

    [Fact]
    public void A_row_scaled_by_the_root_of_four_counts_four_times()
    {
        double[][] rows = RandomRows(60, seed: 1);

        double[] weighted = Of([.. rows[1..], [.. rows[0].Select(value => 2 * value)]]).SolveRidge(0.01)[0];

        weighted.Should().Equal(Of([.. rows, rows[0], rows[0], rows[0]]).SolveRidge(0.01)[0], AreClose);
    }

    [Fact]
    public void Fewer_rows_than_features_are_still_fitted()
    {
        double[][] rows = RandomRows(5, seed: 1);

        double[] weights = Of(rows).SolveRidge(0)[0];

        rows.Should().OnlyContain(row => Math.Abs(weights.Zip(row).Sum(pair => pair.First * pair.Second) - row[Features + 1]) < 1e-6);
    }

    [Fact]
    public void No_rows_are_refused() => Of([]).Invoking(equations => equations.SolveRidge(1)).Should().Throw<InvalidOperationException>();

    private static bool AreClose(double left, double right) => Math.Abs(left - right) < 1e-9;

    private static NormalEquations Of(double[][] rows)
    {
        var gram = new GramAccumulator<double>(Features + 1 + Targets, Work.SingleThreaded);
        Array.ForEach(rows, row => gram.Add(row));
        return new NormalEquations(gram.ToMatrix(), Features, Targets);
    }

    private static double[][] RandomRows(int count, int seed)
    {
        var random = new SeededRandom(seed, "rows");
        return [.. Enumerable.Range(0, count).Select(double[] (_) =>
            [.. random.Uniform(Features).Select(value => value + 0.5), 1, .. random.Uniform(Targets)])];
    }
}
