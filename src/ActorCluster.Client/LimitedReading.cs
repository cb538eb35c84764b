namespace ActorCluster.Client;

/// <summary>Reading from somebody who may never stop sending.</summary>
public static class LimitedReading
{
    /// <summary>All of a stream, or null as soon as it is longer than the limit.</summary>
    public static async Task<byte[]?> ReadAtMostAsync(this Stream stream, long mostBytes, CancellationToken cancellation)
    {
        using var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = await stream.ReadAsync(buffer, cancellation)) > 0;)
        {
            if (all.Length + read > mostBytes)
            {
                return null;
            }

            all.Write(buffer, 0, read);
        }

        return all.ToArray();
    }
}
