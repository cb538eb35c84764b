using System.Security.Cryptography;
using System.Text;

namespace ActorCluster.Results;

/// <summary>Holds a table against the SHA-256 that its record has for it.</summary>
internal static class TableHashes
{
    /// <param name="hashes">Null in release 1's records, which vouch for nothing.</param>
    /// <exception cref="InputException">The table is not the one that was written.</exception>
    public static void Require(string folder, ResultTable table, IReadOnlyDictionary<string, string>? hashes)
    {
        if (hashes is not null && File.Exists(table.In(folder)) && !Holds(folder, table, hashes))
        {
            throw new InputException(
                $"{table.In(folder)} was cut short or changed after costint wrote it. Repeat the command that wrote it. "
                + "To leave networks out or to correct covariates, use --where or --participants.");
        }
    }

    public static bool Holds(string folder, ResultTable table, IReadOnlyDictionary<string, string> hashes)
    {
        string path = table.In(folder);

        // Sums keep only the start of their table's hash.
        bool IsExpected(byte[] hash) => hashes.GetValueOrDefault(table.Stem) is { Length: >= SharedJson.HashLength } expected
            && Convert.ToHexStringLower(hash).StartsWith(expected, StringComparison.Ordinal);
        using var stream = File.OpenRead(path);
        if (IsExpected(SHA256.HashData(stream)))
        {
            return true;
        }

        // Version control and mail may add a byte order mark and change line ends, and nothing else.
        stream.Position = 0;
        stream.Position = stream.ReadByte() == Encoding.UTF8.Preamble[0] ? Encoding.UTF8.Preamble.Length : 0;
        return IsExpected(Of(stream, stream.Length, ignored: "\r"u8));
    }

    /// <summary>The SHA-256 of a stream's next bytes, without some kinds of them. Its memory does not grow with them.</summary>
    public static byte[] Of(Stream stream, long length, ReadOnlySpan<byte> ignored)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var block = new byte[1 << 16];
        while (length > 0 && stream.Read(block, 0, (int)Math.Min(length, block.Length)) is > 0 and int read)
        {
            int kept = 0;
            foreach (byte value in block.AsSpan(0, read))
            {
                block[kept] = value;
                kept += ignored.Contains(value) ? 0 : 1;
            }

            hash.AppendData(block, 0, kept);
            length -= read;
        }

        return hash.GetCurrentHash();
    }
}
