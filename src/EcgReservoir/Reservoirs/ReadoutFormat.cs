using System.Numerics;
using System.Text;

namespace EcgReservoir.Reservoirs;

/// <summary>
/// A saved <see cref="LinearReadout"/>, little-endian: the signature, the version and the weight count as 32-bit integers, the weights
/// and the intercept as doubles, and the CRC-32C of all after the signature. A change takes a new version, and keeps this reader.
/// </summary>
internal static class ReadoutFormat
{
    private const int Version = 1;

    private static ReadOnlySpan<byte> Signature => "ECGRDOUT"u8;

    /// <param name="stream">Stays open.</param>
    /// <param name="solution">The weights followed by the intercept.</param>
    public static void Write(Stream stream, double[] solution)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Signature);
        writer.Write(Version);
        writer.Write(solution.Length - 1);
        foreach (double value in solution)
        {
            writer.Write(value);
        }

        writer.Write(ChecksumOf(solution));
    }

    /// <summary>Reads no byte beyond the readout, and returns its weights followed by its intercept.</summary>
    public static double[] Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        if (!Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
        {
            throw Fault.Of(
                EcgDataReason.UnknownFormat, "The stream holds no saved readout at this position. Give one that LinearReadout.Save wrote.");
        }

        try
        {
            int version = reader.ReadInt32();
            return version switch
            {
                Version => ReadSolution(reader),
                > Version => throw Fault.Of(
                    EcgDataReason.LaterRelease,
                    $"The saved readout has format version {version}, and this release reads up to {Version}. Update EcgReservoir."),
                _ => throw Damaged($"its format version is {version}"),
            };
        }
        catch (EndOfStreamException cause)
        {
            throw Damaged("it is cut short", cause);
        }
    }

    private static double[] ReadSolution(BinaryReader reader)
    {
        int weightCount = reader.ReadInt32();
        if (weightCount < 1)
        {
            throw Damaged($"it claims {weightCount} weights");
        }

        // The list grows with what is really there, so a damaged count reserves no memory.
        List<double> values = [];
        while (values.Count <= weightCount)
        {
            values.Add(reader.ReadDouble());
        }

        double[] solution = [.. values];
        if (reader.ReadUInt32() != ChecksumOf(solution))
        {
            throw Damaged("its checksum does not match");
        }

        return solution.All(double.IsFinite) ? solution : throw Damaged("it holds a value that is not finite");
    }

    private static uint ChecksumOf(double[] solution)
    {
        uint crc = BitOperations.Crc32C(uint.MaxValue, (uint)Version);
        crc = BitOperations.Crc32C(crc, (uint)(solution.Length - 1));
        foreach (double value in solution)
        {
            crc = BitOperations.Crc32C(crc, BitConverter.DoubleToUInt64Bits(value));
        }

        return ~crc;
    }

    private static EcgDataException Damaged(string reason, Exception? cause = null) =>
        Fault.Of(EcgDataReason.Damaged, $"The saved readout is damaged: {reason}. Restore it, or fit and save it again.", cause);
}
