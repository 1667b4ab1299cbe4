namespace EcgReservoir.Cli.Tests.Compatibility;

/// <summary>A script written against a release keeps working. Lines move to released.txt at a release, and never leave it.</summary>
public sealed class ToolSurfaceTests
{
    private static readonly string Folder = Checkout.PathOf("tests/EcgReservoir.Cli.Tests/Compatibility");

    [DataFact("mitdb")]
    public void Every_released_option_field_and_column_is_still_there_and_every_new_one_is_recorded()
    {
        using var surface = new ToolSurface();
        string[] released = File.ReadAllLines(Path.Combine(Folder, "released.txt"));
        string[] unreleased = File.ReadAllLines(Path.Combine(Folder, "unreleased.txt"));

        string.Join('\n', released.Except(surface.Lines)).Should().BeEmpty("these were released");
        string.Join('\n', surface.Lines.Except(released).Except(unreleased)).Should().BeEmpty("these belong in unreleased.txt");
        string.Join('\n', unreleased.Except(surface.Lines)).Should().BeEmpty("these are in unreleased.txt, and gone");
    }
}
