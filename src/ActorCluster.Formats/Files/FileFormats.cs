namespace ActorCluster.Formats;

/// <summary>The registry of formats. The first that recognises a file reads it.</summary>
internal static class FileFormats
{
    private static readonly IFileFormat[] All =
    [
        new NpyFormat(),
        new NpzFormat(),
        new WorkbookFormat(),
        new Hdf5Format(),
        new Mat5Format(),
        new CiftiFormat(),
        new Mat4Format(),
        new GiftiFormat(),
        new GraphMlFormat(),
        new MatrixMarketFormat(),
        new PajekFormat(),
        new NetworkXFormat(),
        new AfniFormat(),
        new TextFormat(),
    ];

    public static IFileFormat Of(Stream content)
    {
        var head = InputFile.Head(content, stackalloc byte[4096]);
        foreach (var format in All)
        {
            content.Position = 0;
            if (format.Recognizes(head, content))
            {
                content.Position = 0;
                return format;
            }
        }

        throw new BadFileException(ForeignFiles.Explain(head) ?? "its format is not known.");
    }

    /// <summary>The content as text for a table with a header: itself, or the first sheet of a workbook.</summary>
    public static Stream AsText(Stream content) => Of(content) switch
    {
        TextFormat => content,
        WorkbookFormat => WorkbookFormat.FirstSheet(content),
        _ => throw new BadFileException("it is not a table with a header. Save it as CSV, TSV or xlsx."),
    };
}
