namespace ActorCluster.Formats;

/// <summary>One kind of file. To add one, implement this and list it in <see cref="FileFormats"/>.</summary>
internal interface IFileFormat
{
    /// <summary>
    /// Judges by content alone. It runs on every file, so it must not touch the library that reads the format.
    /// </summary>
    /// <param name="head">The first 4,096 bytes, or all that there are.</param>
    bool Recognizes(ReadOnlySpan<byte> head, Stream content);

    /// <summary>The file's tables of numbers. Each is valid only until the next is asked for.</summary>
    /// <exception cref="BadFileException">The file is faulty.</exception>
    IEnumerable<Grid> Read(Stream content, InputOptions options);
}
