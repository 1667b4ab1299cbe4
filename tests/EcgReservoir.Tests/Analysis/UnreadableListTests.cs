using EcgReservoir.Analysis;

namespace EcgReservoir.Tests.Analysis;

public sealed class UnreadableListTests
{
    [Fact]
    public void Unreadable_stretches_are_all_counted_but_listed_only_up_to_a_limit()
    {
        var list = new UnreadableList();
        list.Add([.. Enumerable.Range(0, 10_004).Select(i => Noise(2 * (i ^ 1), (2 * (i ^ 1)) + 1))]);
        list.Count.Should().Be(10_004);
        list.Listed.Select(stretch => (int)stretch.Range.Start / 2).Should().Equal(Enumerable.Range(0, UnreadableList.MaxListed));
    }

    [Fact]
    public void The_pieces_of_one_stretch_are_joined()
    {
        var list = new UnreadableList();
        UnreadableStretch missing = Noise(9, 12) with { Cause = UnreadableCause.Missing };
        list.Add([Noise(0, 5), missing, Noise(5, 9)]);
        list.Count.Should().Be(2);
        list.Listed.Should().Equal(Noise(0, 9), missing);
    }

    private static UnreadableStretch Noise(long start, long end) => new(new SampleRange(start, end), UnreadableCause.Noise);
}
