namespace ActorCluster.Reports;

/// <summary>
/// Keeps figures/ in step with the report, and leaves a user's own files in it alone. The files for print take longer than a
/// short run, so they are written on request, and from then on whenever the report is.
/// </summary>
internal sealed class FigureFolder(string folder, bool isSimulated, bool forPrint)
{
    private const string Name = "figures";
    private const int MarkWithin = 1024;
    private const int LongestCaption = 1 << 16;

    private readonly List<Figure> saved = [];

    /// <summary>Returns the file's path from the report, or null if something of the user's is in the way.</summary>
    public string? Save(Figure figure)
    {
        var file = Svg(figure.Name);
        if (File.Exists(Path.Combine(folder, Name)) || file.IsForeignIn(folder))
        {
            return null;
        }

        FolderUpdate.Replace(folder, file, figure.Standalone(isSimulated));
        saved.Add(figure);
        return file.Name;
    }

    /// <summary>
    /// Writes the files for print, and removes the figures of an earlier report. A copy under another name stays.
    /// </summary>
    public void Finish()
    {
        string[] names = [.. FigureNames.All];
        bool hadPrint = Array.Exists(names, name => Array.Exists(ForPrint(name), file => file.IsOursIn(folder)));
        using var update = new FolderUpdate(folder);
        update.Remove(names.Except(saved.Select(figure => figure.Name)).Select(Svg));
        update.Remove(hadPrint ? names.SelectMany(ForPrint) : []);
        if (forPrint || hadPrint)
        {
            saved.ForEach(figure => AddForPrint(update, figure));
        }

        update.Commit();
    }

    private static OwnFile Svg(string figure) =>
        new MarkedFile($"{Name}/{figure}.svg", Figure.Signature, Figure.Signature.Length);

    private static MarkedFile Pdf(string figure) => new($"{Name}/{figure}.pdf", PrintedFigure.Maker, MarkWithin);

    private static MarkedFile Png(string figure) => new($"{Name}/{figure}.png", PrintedFigure.Maker, MarkWithin);

    private static MarkedFile Caption(string figure) => new($"{Name}/{figure}.txt", PrintedFigure.Maker, LongestCaption);

    private static ResultTable Numbers(string figure) => ResultTable.Of($"{Name}/{figure}", FigureNumbers.Columns);

    private static OwnFile[] ForPrint(string figure) => [Pdf(figure), Png(figure), Caption(figure), Numbers(figure)];

    private void AddForPrint(FolderUpdate update, Figure figure)
    {
        using var printed = new PrintedFigure(figure.Standalone(isSimulated, forPrint: true), figure.Millimetres);
        if (Pdf(figure.Name) is var pdf && !pdf.IsForeignIn(folder))
        {
            update.Add(pdf).Write(printed.ToPdf());
        }

        if (Png(figure.Name) is var png && !png.IsForeignIn(folder))
        {
            update.Add(png).Write(printed.ToPng());
        }

        if (Caption(figure.Name) is var caption && !caption.IsForeignIn(folder))
        {
            update.AddLines(caption, [$"{figure.Title}. {figure.Caption}", "", $"{PrintedFigure.Maker}."]);
        }

        if (Numbers(figure.Name) is var numbers && !numbers.IsForeignIn(folder))
        {
            FigureNumbers.Write(update.AddTable(numbers), figure);
        }
    }
}
