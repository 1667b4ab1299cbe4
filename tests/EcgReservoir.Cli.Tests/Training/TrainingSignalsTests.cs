using EcgReservoir.Cli.Data;
using EcgReservoir.Datasets;
using EcgReservoir.Research.Training;

namespace EcgReservoir.Cli.Tests.Training;

public sealed class TrainingSignalsTests
{
    [Fact]
    public void A_held_out_record_takes_its_second_lead_with_it_and_the_noise_stays()
    {
        LabelledRecord record = new SyntheticEcg { Duration = TimeSpan.FromSeconds(2) }.Generate();
        LabelledRecord[] Named(params string[] names) => [.. names.Select(name => record with { Name = name })];
        var signals = new TrainingSignals([Named("a0", "a1"), Named("b0", "b1"), Named("c")], Named("noise"));

        signals.Of(index => index != 1).Select(signal => signal.Name).Should().Equal("a0", "a1", "c", "noise");
    }

    [Theory]
    [InlineData("nstdb/118e_6", "mitdb/118")]
    [InlineData("nstdb/119e24", "mitdb/119")]
    [InlineData("nstdb/em", "nstdb/em")]
    [InlineData("own/118e00", "own/118e00")]
    public void A_noise_stress_record_counts_as_the_record_it_was_made_from(string record, string origin) =>
        RecordOrigin.Of(record).Should().Be(origin);
}
