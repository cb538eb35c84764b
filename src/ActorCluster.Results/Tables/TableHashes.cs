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
        using (var stream = File.OpenRead(path))
        {
            if (IsExpected(SHA256.HashData(stream)))
            {
                return true;
            }
        }

        // Version control and mail may change line ends, and nothing else.
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string line in File.ReadLines(path))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(line + "\n"));
        }

        return IsExpected(hash.GetCurrentHash());
    }
}
