using System.Globalization;
using System.Text;

namespace EcgReservoir.Tests.IO.Text;

public sealed class TextLayoutTests : TableTests
{
    [Theory]
    [InlineData("time_s,ecg_mV", "{0},{1}", ".", "ecg|mV")]
    [InlineData("", "{0},{1}", ".", "|")]
    [InlineData("", "{0};{1}", ",", "|")]
    [InlineData("", "{0} {1}", ",", "|")]
    [InlineData("", "{0:e18} {1:e18}", ".", "|")]
    [InlineData("sep=;\nZeit [ms];Ableitung II [mV];", "{4:N0};{1};", ",", "Ableitung II|mV")]
    [InlineData("sep=~\nt~ecg", "{0}~{1}", ".", "ecg|")]
    [InlineData("\"time (ms)\",\"ECG (mV)\"", "\"{4:N0}\",\"{1}\"", ".", "ECG|mV")]
    [InlineData("temps (s),ECG (mV)", "\"{0}\",\"{1}\"", ",", "ECG|mV")]
    [InlineData("t | ECG", "{0} | {1:+0.000;−0.000}", ".", "ECG|")]
    [InlineData("# time, voltage", " {0} , {1} ", ".", "voltage|")]
    [InlineData("Resting ECG\n\n# made 2026-02-01\n12,3\ntime,ECG\ns,mV\n", "{0},{1}", ".", "ECG|mV")]
    [InlineData("time\tECG\n----\t---", "{0}\t{1}", ".", "ECG|")]
    [InlineData("Time (s)   Lead I (mV)   Lead II (mV)", "{0,8} {6,8} {1,8}", ".", "Lead II|mV")]
    [InlineData("Time (s) Resp ECG (mV)", "{0} {6} {1}", ".", "ECG|mV")]
    [InlineData("   Elapsed time\t     V5\t   MLII\n      (seconds)\t   (mV)\t   (mV)", "{0,15}\t{6,7}\t{1,7}", ".", "MLII|mV")]
    [InlineData("   Elapsed time       V5     MLII\n      (seconds)     (mV)     (mV)", "{0,15} {6,8} {1,8}", ".", "MLII|mV")]
    [InlineData("'Elapsed time','V','II'\n'hh:mm:ss.mmm','mV','mV'", "'{10:m\\:ss\\.fff}',{6},{1}", ".", "II|mV")]
    [InlineData("'Time and date','II'\n'hh:mm:ss.mmm dd/mm/yyyy','mV'", "'[{5:HH:mm:ss.fff dd/MM/yyyy}]',{1}", ".", "II|mV")]
    [InlineData("time,I,II,III,aVR,aVL,aVF,V1,V2,V3,V4,V5,V6", "{0},{6},{1},{6},{6},{6},{6},{6},{6},{6},{6},{6},{6}", ".", "II|")]
    [InlineData(",time,ecg", "{3},{0},{1}", ".", "ecg|")]
    [InlineData("\"time\" \"ecg\"", "\"{3}\" {0} {1}", ".", "ecg|")]
    [InlineData("\"time\",\"ecg\"", "\"{3}\",{0},{1}", ".", "ecg|")]
    [InlineData("0,1", "{0},{1}", ".", "|")]
    [InlineData("time,V1,II", "{0},{1},", ".", "V1|")]
    [InlineData("time,realtime_ecg", "{0},{1}", ".", "realtime_ecg|")]
    [InlineData("timestamp,sample", "{8},{1}", ".", "sample|")]
    [InlineData("time,ecg,label\n,-,-", "{0},{1},N", ".", "ecg|")]
    [InlineData("\"time,ecg\"", "\"{0},{1}\"", ".", "ecg|")]
    [InlineData("millis,value", "{4},{1}", ".", "value|")]
    [InlineData("'sample interval','MLII'\n'0.004 sec','mV'", "{3},{1}", ".", "MLII|mV")]
    [InlineData("ChannelTitle=\tPulse\tECG\nRange=\t10.000 V\t2.000 mV", "{0}\t{6}\t{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{5:HH:mm:ss.fff},{1:0.000;(0.000)}", ".", "ECG|")]
    [InlineData("Sample Rate,250 hertz,\nLead,Lead I,\nUnit,mV,", "{1},", ".", "Lead I|mV")]
    [InlineData("ecg,time", "{1},{0}", ".", "ecg|")]
    [InlineData("subject,time,hr,signal,note", "Jane Doe,{0},{6},{1},rest", ".", "signal|")]
    [InlineData("time,ecg,hr,rr,marker", "{8}000000,{1}", ".", "ecg|")]
    [InlineData("timestamp,value", "{8},{1}", ".", "value|")]
    [InlineData("Aeg,Pinge", "{0},{1}", ".", "|")]
    [InlineData("timeMs,ecgValue", "{4},{1}", ".", "ecgValue|")]
    [InlineData("Zeit in ms;U / mV", "{4};{1}", ",", "U|mV")]
    [InlineData("Date,ECG", "{9:F11},{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{0} sec,{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{5:HH:mm:ss.fff},{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{5:mm:ss.fff},{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{5:HH:mm:ss:fff},{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{5:M/d/yyyy h:mm:ss.fff tt},{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{5:dd-MMM-yyyy HH:mm:ss.fff},{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{5:O},{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{5:yyyy-MM-ddTHH:mm:ss.FFFZ},{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "0 days {10},{1}", ".", "ECG|")]
    [InlineData("Time,ECG", "{5:yyyy-MM-dd HH:mm:ss},{1}", ".", "ECG|")]
    [InlineData("Zeit;EKG", "{5:dd.MM.yyyy HH:mm:ss,fff};{1}", ",", "EKG|")]
    [InlineData("Date;Time;ECG", "{5:dd.MM.yyyy};{5:HH:mm:ss.fff};{1}", ",", "ECG|")]
    [InlineData("Timestamp ECG", "{5:yyyy-MM-dd HH:mm:ss.fff} {1}", ".", "ECG|")]
    [InlineData("", "{5:HH:mm:ss.fff} -> {1}", ".", "|")]
    [InlineData("# Sampling rate: 250 Hz\n# Notch filter: 50 Hz\n# Low-pass: 150 Hz", "{1}", ".", "|")]
    [InlineData("fs=250\nECG", "{1}", ",", "ECG|")]
    [InlineData("Abtastrate [Hz];250\nEinheit;mV\n", "{1};", ",", "|mV")]
    [InlineData("Sample rate (kHz),0.25\nsample,ecg", "{3},{1}", ".", "ecg|")]
    [InlineData("Interval=\t0.004 s\nChannelTitle=\tECG", "{1}", ".", "ECG|")]
    [InlineData("4 msec/sample\nECG (mV)", "{1}", ".", "ECG|mV")]
    [InlineData("ECG (250 Hz)", "{1}", ".", "ECG|")]
    [InlineData("ACC sample rate,50\nECG sample rate,250\nacc,ecg", "{6},{1}", ".", "ecg|")]
    [InlineData("ecg,sampling_rate", "{1},250", ".", "ecg|")]
    [InlineData(
        "\"sep=\\t\"\nS_TimestampSync_Unix_CAL\tS_ECG_EMG_Status1_CAL\tS_ECG_LA-RA_24BIT_CAL\tS_ECG_LL-RA_24BIT_CAL\t\n"
        + "ms\tno_units\tmV\tmV\t",
        "{8:E14}\t128.0\t{6}\t{1}\t", ".", "S_ECG_LL-RA_24BIT_CAL|mV")]
    [InlineData("# OpenSignals Text File Format\n# {\"a\": {\"sensor\": [\"EDA\", \"ECGBIT\"], \"sampling rate\": 250, "
        + "\"column\": [\"nSeq\", \"I1\", \"A1\", \"A2\"]}}\n# EndOfHeader", "{7}\t0\t{6}\t{1}\t", ".", "A2 ECGBIT|")]
    public void A_table_gives_its_samples_lead_unit_and_rate_without_options(
        string header, string row, string decimalMark, string leadAndUnit)
    {
        EcgSignal ecg = Read((header.Length > 0 ? header + "\n" : "") + Rows(row, decimalMark));

        ShouldHold(ecg, Scaled(Microvolts[..RowCount], 1000));
        ($"{ecg.Lead}|{ecg.Unit}", ecg.SampleRate).Should().Be((leadAndUnit, 250));
        ecg.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData("{2:N0}", ".")]
    [InlineData("{2:N0}", ",")]
    [InlineData("\"{2:N1}\"", ".")]
    [InlineData("{2:N2}", ",")]
    [InlineData("{3},{2}", ".")]
    [InlineData("{3} {2}", ".")]
    [InlineData("{2},", ".")]
    [InlineData("{2:0;(0)}", ".")]
    public void Thousands_separators_and_row_numbers_are_not_taken_for_decimals(string row, string decimalMark)
    {
        Microvolts[..RowCount].Max().Should().BeGreaterThan(1000);

        ShouldHold(Read(Rows(row, decimalMark), rate: 250), Scaled(Microvolts[..RowCount]));
    }

    [Theory]
    [InlineData(
        "Name,Jane Doe\nDate of Birth,\"May 2, 1951\"\nDevice,\"Watch6,1\"\nSample Rate,512.469 hertz\n\n\nLead,Lead I\nUnit,µV\n\n", ".")]
    [InlineData(
        "Name,Jane Doe\nGeburtstag,02.05.1951\nGerät,\"Watch6,1\"\nMessrate,512,469 Hertz\nAbleitung,Ableitung I\nEinheit,µV\n", ",")]
    [InlineData(
        "Nom,Jane Doe\nAppareil,\"Watch6,1\"\nFréquence d’échantillonnage,\"512,469\u00A0hertz\"\n\nDérivation,Dérivation I\nUnité,µV\n\n",
            ",")]
    [InlineData("名前,Jane Doe\n生年月日,1951/05/02\nサンプルレート,512.469ヘルツ\n\n誘導,第I誘導\n単位,µV\n\n", ".")]
    [InlineData("Nimi,Jane Doe\nLaite,\"Watch6,1\"\nNäytteenottotaajuus,\"512,469 x\"\n\nKytkentä,Kytkentä I\nYksikkö,µV\n\n", ",")]
    public void A_watch_export_is_read_in_any_language(string header, string decimalMark)
    {
        EcgSignal ecg = Read(header + Rows("{1:F3}", decimalMark));

        ShouldHold(ecg, Scaled(Microvolts[..RowCount], 1000));
        (ecg.Lead, ecg.Unit, ecg.SampleRate).Should().Be(("Lead I", "µV", 512.469));
    }

    [Theory]
    [InlineData(65001, true, "\r\n", "Zeit [µs]")]
    [InlineData(65001, false, "\r", "Zeit [µs]")]
    [InlineData(65001, false, "\r\r\n", "Zeit [µs]")]
    [InlineData(1200, true, "\r\n", "Zeit [µs]")]
    [InlineData(1200, false, "\n", "Zeit [µs]")]
    [InlineData(1201, true, "\n", "Zeit [µs]")]
    [InlineData(1201, false, "\n", "Zeit [µs]")]
    [InlineData(12000, true, "\n", "Zeit [µs]")]
    [InlineData(1252, false, "\r\n", "Zeit [µs]")]
    [InlineData(850, false, "\r\n", "Zeit [µs]")]
    [InlineData(1251, false, "\r\n", "Время, мкс")]
    [InlineData(932, false, "\r\n", "時間(μs)")]
    public void Any_encoding_and_line_ending_gives_the_same_samples(int codePage, bool marked, string newLine, string time)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] text = encoding.GetBytes($"{time};EKG{newLine}" + Rows("{4}000;{1}", ",", newLine: newLine));

        EcgSignal ecg = EcgFile.Read(Write("r.csv", [.. marked ? encoding.Preamble : [], .. text]));

        ShouldHold(ecg, Scaled(Microvolts[..RowCount], 1000));
        ecg.SampleRate.Should().Be(250);
        ecg.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData("time,ecg\n", "{0},{1}")]
    [InlineData("ecg\n", "{1}")]
    [InlineData("resp,ecg\n", "{6},{1}")]
    public void Comments_empty_rows_repeated_headers_and_footers_are_passed_over(string header, string row)
    {
        string text = header + Rows(row, to: 3) + "# electrode 2 moved, 3 cm\n" + Rows(row, from: 3, to: 900) + $"\n\n{header}"
            + Rows(row, from: 900) + "\nEnd of recording\nSamples,2500\n\u001A\0\0\0";

        EcgSignal ecg = Read(text, rate: 250);

        ShouldHold(ecg, Scaled(Microvolts[..RowCount], 1000));
        ecg.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData("{1}", "")]
    [InlineData("{1}", "\"\"")]
    [InlineData("{1}", "NaN")]
    [InlineData("{0},{1}", "{0},")]
    [InlineData("{0},{1}", "{0}")]
    [InlineData("{0},{1}", "{0},#N/A")]
    [InlineData("{0},{1}", "{0},-")]
    [InlineData("{0},{1}", ",")]
    public void Missing_values_keep_their_place(string row, string missing)
    {
        EcgSignal ecg = Read(Rows(row, to: 500) + Rows(missing, from: 500, to: 2000) + Rows(row, from: 2000), rate: 250);

        ShouldHold(ecg, [.. Scaled(Microvolts[..RowCount], 1000).Select((value, i) => i is >= 500 and < 2000 ? float.NaN : value)]);
    }

    [Theory]
    [InlineData("time,ecg\n", "{0},{1}", "{0},Doe", 0)]
    [InlineData("time,ecg\n", "{0},{1}", "{0},1.2.3", 700)]
    [InlineData("ecg\n", "{1}", "1.2.3", 2)]
    [InlineData("ecg\n", "{1}", "-0.9x", 700)]
    public void A_damaged_value_counts_as_missing_with_a_warning_that_names_its_line(string header, string row, string damaged, int at)
    {
        EcgSignal ecg = Read(header + Rows(row, to: at) + Rows(damaged, from: at, to: at + 1) + Rows(row, from: at + 1), rate: 250);

        ShouldHold(ecg, [.. Scaled(Microvolts[..RowCount], 1000).Select((value, i) => i == at ? float.NaN : value)]);
        ecg.Warnings.Should().ContainSingle().Which.Should().Contain($"line {at + 2}").And.NotContain("Doe");
    }

    [Theory]
    [InlineData("date,type,frequency,duration,signal\n2026-02-01 10:00:00,1,250,10,\"", ",", "\"\n")]
    [InlineData("Sample rate: 250\n[", ", ", "]")]
    [InlineData("Sample rate: 250\nII;", ";", "\n")]
    public void A_recording_may_stand_on_one_line(string before, string separator, string after)
    {
        EcgSignal ecg = Read(before + Rows("{2}", newLine: separator)[..^separator.Length] + after);

        ShouldHold(ecg, Scaled(Microvolts[..RowCount]));
        ecg.SampleRate.Should().Be(250);
    }

    [Theory]
    [InlineData("", "{1}", "EcgReadOptions.SampleRate")]
    [InlineData("sample,ecg", "{3},{1}", "EcgReadOptions.SampleRate")]
    [InlineData("time,ecg", "{3},{1}", "EcgReadOptions.SampleRate")]
    [InlineData("time,ecg", "{4}0,{1}", "EcgReadOptions.SampleRate")]
    [InlineData("time,ecg", "{5:M/d/yyyy H:mm},{1}", "does not advance evenly")]
    [InlineData("time,ecg", "12:00,{1}", "EcgReadOptions.SampleRate")]
    [InlineData("time_s,ecg", "{4},{1}", "EcgReadOptions.SampleRate")]
    [InlineData("time_s,ecg", "{6},{1}", "EcgReadOptions.SampleRate")]
    [InlineData("Sample rate,500\ntime_s,ecg", "{0},{1}", "EcgReadOptions.SampleRate")]
    [InlineData("Heart rate,72\nMains,50 Hz\nBandwidth,0.5-150 Hz\necg", "{1}", "EcgReadOptions.SampleRate")]
    [InlineData("time,a,b", "{0},{1},{6}", "EcgReadOptions.Lead from 0 a, 1 b")]
    [InlineData("fs=250", "{2:5000;4000},{6:5000;4000}", "EcgReadOptions.Lead from 0, 1")]
    [InlineData("time,ecg", "-{0},{1}", "backwards")]
    [InlineData("time_ms,ecg", "{4},{2},5", "semicolons")]
    [InlineData("time_s,class", "{3}.5,N", "lists beats")]
    [InlineData("time,note", "{0},fine", "no column of samples")]
    [InlineData("time,lead,value", "{0},I,{6}\n{0},II,{1}", "one column for each signal")]
    [InlineData("time,ecg", "{0},NaN", "no numbers")]
    public void What_is_ambiguous_or_missing_is_said_with_its_remedy(string header, string row, string remedy) =>
        Refusal(Write("r.csv", header + "\n" + Rows(row))).Should().Contain(remedy);

    [Theory]
    [InlineData("Jane Doe\n", "{1}")]
    [InlineData("ECG of Jane Doe (mV)\n", "{1}")]
    [InlineData("ECG 02.05.1951\n", "{1}")]
    [InlineData("Doe,Jane\n", "{1},{6}")]
    [InlineData("Name,Jane Doe\n", "{0},{1}")]
    [InlineData("ECG,Jane Doe\n", "{1},{6}")]
    [InlineData("Patient: Jane Doe, ECG lead II\n", "{0},{1}")]
    [InlineData("Jane Doe,Date 02.05.1951\n", "{0},{1}")]
    [InlineData("Lead,Jane Doe\nUnit,Doe ward\n", "{1}")]
    public void A_title_is_never_taken_for_the_name_of_a_lead(string title, string row)
    {
        using EcgReader reader = EcgFile.Open(Write("r.csv", title + Rows(row)), new EcgReadOptions { Lead = "0", SampleRate = 250 });

        string.Join(' ', reader.Info.Signals.Select(signal => signal.Name + signal.Unit)).Should().NotContainAny("Jane", "Doe", "1951");
    }

    [Theory]
    [InlineData('０', '．')]
    [InlineData('٠', '٫')]
    public void Digits_of_other_scripts_are_read(char zero, char point)
    {
        string text = string.Concat(("Sample Rate,250 Hz\n" + Rows("{1}"))
            .Select(letter => char.IsAsciiDigit(letter) ? (char)(zero + letter - '0') : letter == '.' ? point : letter));

        ShouldHold(Read(text), Scaled(Microvolts[..RowCount], 1000));
    }

    [Fact]
    public void A_second_table_with_its_columns_in_another_order_is_refused() =>
        Refusal(Write("r.csv", "time,I,II\n" + Rows("{0},{6},{1}", to: 900) + "time,II,I\n" + Rows("{0},{1},{6}", from: 900)))
            .Should().Contain("line 902");

    [Fact]
    public void An_endless_line_is_refused_at_the_start_and_later()
    {
        string line = new('7', 3 << 20);

        Refusal(Write("a.csv", line)).Should().Contain("line 1 is longer than the limit");
        Refusal(Write("b.csv", Rows("{0},{1}", to: 40_000) + line)).Should().Contain("line 40001 is longer than the limit");
    }

    [Fact]
    public void The_current_culture_changes_nothing()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = ".";
        culture.NumberFormat.NegativeSign = "~";
        CultureInfo usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            ShouldHold(Read("time,ecg\n" + Rows("{0},{1:e5}")), Scaled(Microvolts[..RowCount], 1000));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }
}
