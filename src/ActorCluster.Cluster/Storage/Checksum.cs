using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Text;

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
}
