namespace EcgReservoir.Reports.Text;

/// <summary>The sentences that go with every result that leaves the terminal.</summary>
internal static class Credits
{
    public const string Disclaimer = "Research software, not a medical device.";

    public const string Databases = "The databases and their beat labels are PhysioNet's "
        + "(Goldberger et al., Circulation 101(23), 2000; Moody and Mark, IEEE Eng Med Biol 20(3), 2001).";
}
