namespace EcgReservoir.IO.Wfdb;

/// <summary>The files of a record on the disk, beside its header.</summary>
internal sealed class FolderFiles(SettingNames names) : IRecordFiles
{
    public string Beside(WfdbHeader header, string fileName)
    {
        string? folder = Path.GetDirectoryName(header.Path);
        return Path.Join(folder, WfdbHeader.SpellingsOf(fileName).FirstOrDefault(name => File.Exists(Path.Join(folder, name)), fileName));
    }

    public InputStream Open(string path, string kind) => InputFile.Open(path, kind, names);
}
