namespace ActorCluster.Formats;

/// <summary>Unpacked bytes that can be read in any order: in memory while they are few, then in a temporary file.</summary>
internal sealed class Spool : IDisposable
{
    private const int MostInMemory = 32 << 20;

    public Stream Content { get; private set; } = new MemoryStream();

    /// <summary>A stream of all that <paramref name="fill"/> writes, from its start.</summary>
    public static Stream Of(Action<Spool> fill)
    {
        var spool = new Spool();
        try
        {
            fill(spool);
            spool.Content.Position = 0;
            return spool.Content;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    /// <summary>Appends the source up to its end, or up to so many bytes, and returns how many there were.</summary>
    public long Append(Stream source, long most = long.MaxValue)
    {
        Span<byte> block = stackalloc byte[1 << 16];
        long total = 0;
        while (total < most && source.Read(block[..(int)Math.Min(block.Length, most - total)]) is > 0 and var read)
        {
            Append(block[..read]);
            total += read;
        }

        return total;
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        long length = Content.Seek(0, SeekOrigin.End) + bytes.Length;
        InputLimits.CheckFileBytes(length);
        if (length > MostInMemory && Content is MemoryStream memory)
        {
            Content = TemporaryFile.Create();
            memory.WriteTo(Content);
        }

        Content.Write(bytes);
    }

    public void Dispose() => Content.Dispose();
}
