using System.IO.Compression;

namespace ActorCluster.Workflows;

/// <summary>The files of a sums export as one zip, in which they travel. The same files give the same bytes.</summary>
public static class SumsPackage
{
    /// <summary>Digits shrink to about half. Even the sums of edges that nobody has shrink to no less than this part.</summary>
    private const int MostShrinkage = 100;
    private const long MostUnpackedBytes = 2L << 30;

    private static readonly string[] Names = [SumsExport.FileName, SumsExport.EdgesFileName];
    private static readonly DateTimeOffset NoTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Pack(string folder)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (string name in Names.Where(name => File.Exists(Path.Combine(folder, name))))
            {
                var entry = archive.CreateEntry(name, CompressionLevel.Optimal);
                entry.LastWriteTime = NoTime;
                using var target = entry.Open();
                using var source = File.OpenRead(Path.Combine(folder, name));
                source.CopyTo(target);
            }
        }

        return packed.ToArray();
    }

    /// <summary>Writes the export into a new folder. No name or size in the package is taken on trust.</summary>
    /// <exception cref="InputException">It is no such package.</exception>
    public static void Unpack(byte[] package, string folder)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(package));
            var names = archive.Entries.Select(entry => entry.FullName).ToList();
            if (!names.Contains(SumsExport.FileName) || names.Intersect(Names).Count() != names.Count)
            {
                throw new InvalidDataException($"It must hold {Names[0]}, with edges {Names[1]}, and nothing else.");
            }

            // An entry is never read past the length that it declares.
            long most = Math.Min(MostUnpackedBytes, MostShrinkage * (long)package.Length);
            if (archive.Entries.Any(entry => entry.Length < 0 || entry.Length > most))
            {
                throw new InvalidDataException("It unpacks to more than any sums could.");
            }

            Directory.CreateDirectory(folder);
            foreach (var entry in archive.Entries)
            {
                using var source = entry.Open();
                using var target = File.Create(Path.Combine(folder, entry.FullName));
                source.CopyTo(target);
            }
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"This is not a package of sums: {error.Message}");
        }
    }

    /// <summary>A package's sums without its edges, which are checked and dropped.</summary>
    /// <param name="protocol">One that the sums must follow.</param>
    /// <exception cref="InputException">They are damaged, or answer another question.</exception>
    public static SumsExport Read(byte[] package, Protocol? protocol = null)
    {
        using var scratch = new ScratchFolder();
        try
        {
            Unpack(package, scratch.Path);
            var export = SumsExport.Open(scratch.Path);
            if (protocol is not null)
            {
                export.RequireFollows(protocol);
            }

            return export;
        }
        catch (InputException error)
        {
            throw new InputException([.. error.Problems.Select(problem => problem.Replace(scratch.Path, "sums.zip"))]);
        }
    }
}
