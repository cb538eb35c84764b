using System.Globalization;
using System.Text;

namespace ActorCluster.Workflows;

/// <summary>
/// A site's record of what it approved and what left it: one line for each, with tabs between time, act, thing, hash and detail.
/// It only grows, and a line is on disk before what it tells of is done.
/// </summary>
internal sealed class SiteLog
{
    public const string FileName = "consortium.log";
    private const string Header = "time (UTC)\tact\twhat\tsha256\tdetail";

    private readonly string path;
    private readonly List<string[]> entries;
    private readonly Lock appending = new();

    /// <exception cref="InputException">A file of the user's has the log's name.</exception>
    public SiteLog(string folder)
    {
        var file = new MarkedFile(FileName, Header, Header.Length);
        FolderUpdate.Check(folder, file);
        path = file.In(folder);
        string[] lines = File.Exists(path) ? File.ReadAllLines(path) : [];

        // A crash may have cut a line short. What it told of was then not done.
        entries = [.. lines.Select(line => line.Split('\t')).Where(cells => cells.Length == 5)];
    }

    /// <summary>The hash of the last entry of this kind, or null.</summary>
    /// <param name="since">Looks no further back than the last act of that kind.</param>
    public string? Last(string act, string what, string? since = null)
    {
        lock (appending)
        {
            return Enumerable.Reverse(entries).TakeWhile(cells => cells[1] != since)
                .FirstOrDefault(cells => cells[1] == act && cells[2] == what)?[3];
        }
    }

    public bool Has(string act, string hash)
    {
        lock (appending)
        {
            return entries.Exists(cells => cells[1] == act && cells[3] == hash);
        }
    }

    public void Add(string act, string what, string hash, string detail)
    {
        string time = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
        string[] cells = [time, act, what, hash, string.Concat(detail.Select(letter => char.IsControl(letter) ? ' ' : letter))];
        lock (appending)
        {
            using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read);
            file.Write(Encoding.UTF8.GetBytes($"{Lead(file)}{string.Join('\t', cells)}\n"));
            file.Flush(flushToDisk: true);
            entries.Add(cells);
        }
    }

    /// <summary>Goes to the file's end, and gives what must come before a new line.</summary>
    private static string Lead(FileStream file)
    {
        if (file.Length == 0)
        {
            return Header + "\n";
        }

        file.Seek(-1, SeekOrigin.End);
        return file.ReadByte() == '\n' ? "" : "\n";
    }
}
