namespace EcgReservoir.Tests.Fixtures;

/// <summary>Every released model file keeps opening. scripts/write-model-fixture adds a new kind's fixture.</summary>
public sealed class ModelFixtureTests
{
    private const string NewestFolder = "v2";

    public static TheoryData<string> Kinds => [.. BeatDetectors.Names];

    public static TheoryData<string> Models =>
    [
        .. Directory.GetFiles(ModelFixture.Folder, "*.ecgm", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(ModelFixture.Folder, path)),
    ];

    [Theory, MemberData(nameof(Kinds))]
    public void Every_kind_has_a_fixture(string kind)
    {
        string path = Path.Combine(ModelFixture.Folder, NewestFolder, kind + ".ecgm");
        if (Environment.GetEnvironmentVariable("ECG_RESERVOIR_WRITE_FIXTURE")?.Split(' ').Contains(kind) == true)
        {
            ModelFixture.Write(kind, path);
        }

        File.Exists(path).Should().BeTrue($"scripts/write-model-fixture {kind} writes it");
        ModelFile.Load(path).Name.Should().Be(kind);
    }

    [Theory, MemberData(nameof(Models)), Trait(Traits.Category, Traits.Simd)]
    public void A_saved_model_opens_whole_and_gives_its_recorded_beats(string model)
    {
        string path = Path.Combine(ModelFixture.Folder, model);
        var recorded = ModelFixture.Read(path);

        var now = ModelFixture.Of(ModelFile.Load(path));

        now.Contents.Should().Contain(recorded.Contents);
        recorded.Samples.Should().HaveCountGreaterThan(10);

        // Processors round differently, which can tip a borderline beat. One that changes its class counts twice.
        now.BeatsThatDifferFrom(recorded).Should().BeLessThanOrEqualTo(Math.Max(2, recorded.Samples.Length / 30));
    }
}
