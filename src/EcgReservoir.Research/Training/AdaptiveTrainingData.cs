using EcgReservoir.Datasets;
using EcgReservoir.Numerics;
using EcgReservoir.Research.Files;

namespace EcgReservoir.Research.Training;

/// <summary>What the adaptive detector trains on: every lead of PhysioNet's two-lead records, and recorded noise.</summary>
internal static class AdaptiveTrainingData
{
    public const string Svdb = "svdb";
    public const string Nstdb = "nstdb";

    /// <summary>Every other record of svdb. The rest are left for testing.</summary>
    public static IReadOnlyList<string> SvdbRecords { get; } =
    [
        "800", "802", "804", "806", "808", "810", "812", "821", "823", "825", "827", "829", "841", "843", "845", "847", "849", "851",
        "853", "855", "857", "859", "861", "863", "865", "867", "869", "871", "873", "875", "877", "879", "881", "883", "885", "887",
        "889", "891", "893",
    ];

    /// <summary>The shipped model's records, as --records takes them.</summary>
    public static string ShippedRecords => string.Join(',', SvdbRecords.Select(record => $"{Svdb}/{record}").Prepend("ds1"));

    /// <summary>The first signal of em is left out, because nstdb's test records were made with it.</summary>
    private static (string Record, string Signal)[] NoiseSignals => [("bw", "0"), ("bw", "1"), ("ma", "0"), ("ma", "1"), ("em", "1")];

    /// <summary>Both signals of each record, one after the other.</summary>
    public static LabelledRecord[] BothLeads(IReadOnlyList<RecordLocation> records, string annotator, Work work) => work.Map(
        [.. records.SelectMany(record => new[] { (record, Signal: "0"), (record, Signal: "1") })],
        lead => lead.record.Read(annotator, ToolReading.Options(lead.Signal)));

    public static bool HasTwoLeads(RecordLocation record) => record.Name.Split('/')[0] is MitBih.Database or Svdb;

    /// <summary>Baseline wander, muscle artefact and electrode motion, as records without beats.</summary>
    public static LabelledRecord[] Noise(string nstdbFolder) =>
    [
        .. NoiseSignals.Select(noise => new LabelledRecord(
            $"{Nstdb}/{noise.Record}",
            EcgFile.Read(Path.Combine(nstdbFolder, noise.Record), ToolReading.Options(noise.Signal)),
            [])),
    ];
}
