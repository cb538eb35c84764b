using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Text;
using Google.Protobuf;

namespace ActorCluster.Cluster;

/// <summary>Notices accidents, not forgery. It covers a row's key too, since a damaged index can lead to another row.</summary>
internal static class Checksum
{
    public static long Of(string key, ReadOnlySpan<byte> content) =>
        (long)XxHash3.HashToUInt64(content, (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(key)));

    /// <param name="stored">Null in a row from before there were checksums, which is taken on trust.</param>
    /// <param name="key">The row's key.</param>
    /// <param name="content">What was read.</param>
    public static bool Holds(long? stored, string key, [NotNullWhen(true)] byte[]? content) =>
        content is not null && (stored is null || stored == Of(key, content));

    /// <summary>Reads a part of a job's record, by a query for its content and checksum. Null if there is no such row.</summary>
    public static async Task<T?> ReadCheckedAsync<T>(this Database database, string sql, string id, Func<byte[], T> parse)
        where T : class
    {
        if (await database.QueryAsync<(byte[]? Content, long? Checksum)>(sql, new { id }) is not [var row])
        {
            return null;
        }

        try
        {
            if (Holds(row.Checksum, id, row.Content))
            {
                return parse(row.Content);
            }
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidDataException)
        {
            // Damage to a row that has no checksum.
        }

        throw database.Damaged($"the record of job {id} cannot be read");
    }
}
