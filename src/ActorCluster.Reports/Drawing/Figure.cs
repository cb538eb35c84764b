using System.Text;
using static ActorCluster.Reports.Lettering;

namespace ActorCluster.Reports;

/// <summary>
/// Panels with a caption. In the page each panel is an SVG of its own, so that a phone stacks them at a readable size; in the
/// saved file they form one grid, above the caption, so that the file can be read alone.
/// </summary>
internal sealed class Figure
{
    /// <summary>How every saved figure starts, which tells ours from a user's own files.</summary>
    public const string Signature = "<!-- Drawn by costint, and replaced whenever it writes the report. -->\n";

    private const int MostPanels = 48;
    private const int OneColumn = 88;
    private const int TwoColumns = 180;
    private const string Font = "font-family=\"Arial, Helvetica, sans-serif\" font-size=\"11\" fill=\"" + Colours.Ink + "\"";

    private readonly List<Panel> panels;
    private readonly List<string> drawings;

    /// <summary>Panels past the limit are never made, if the sequence is lazy.</summary>
    public Figure(string name, string title, string caption, IEnumerable<Panel> panels, int columns = 3)
    {
        this.panels = [.. panels.Take(MostPanels + 1)];
        if (this.panels.Count > MostPanels)
        {
            this.panels.RemoveAt(MostPanels);
            caption += $" Only the first {MostPanels} panels are drawn; the tables hold all.";
        }

        (Name, Title, Caption) = (name, title, caption);
        Columns = this.panels.Count == 4 && columns == 3 ? 2 : Math.Min(columns, this.panels.Count);
        drawings = [.. this.panels.Select((panel, index) => panel.Draw(this.panels.Count == 1 ? "" : Letter(index)))];
    }

    /// <summary>The file's name without its extension. Never a user's text.</summary>
    public string Name { get; }

    public string Title { get; }

    public string Caption { get; }

    public int Columns { get; }

    public IReadOnlyList<Panel> Panels => panels;

    /// <summary>Its width on paper: one of a journal's columns, or both.</summary>
    public int Millimetres => Columns == 1 ? OneColumn : TwoColumns;

    public bool IsEmpty => panels.Count == 0;

    public IReadOnlyList<Mark> Legend { get; init; } = [];

    /// <summary>What the legend's entries are levels of.</summary>
    public string LegendTitle { get; init; } = "";

    public IEnumerable<string> InlinePanels() => panels.Select((panel, index) =>
        $"<svg viewBox=\"0 0 {Pixel(Frame.Width)} {Pixel(panel.Height)}\" role=\"img\" "
        + $"aria-label=\"{Markup.Escape(panel.Title)}\" {Font}>\n"
        + drawings[index] + "</svg>\n");

    /// <param name="forPrint">Leaves out the caption, which journals set themselves.</param>
    public string Standalone(bool isSimulated, bool forPrint = false)
    {
        var body = new StringBuilder();
        double width = Columns * Frame.Width, top = DrawLegend(body, width, isSimulated), bottom = top;
        for (int index = 0; index < panels.Count; index++)
        {
            top = index % Columns == 0 ? bottom + 6 : top;
            bottom = Math.Max(bottom, top + panels[index].Height);
            body.Append("<g transform=\"translate(" + Pixel(index % Columns * Frame.Width) + " " + Pixel(top) + ")\">\n")
                .Append(forPrint ? panels[index].Sharpened(drawings[index]) : drawings[index]).Append("</g>\n");
        }

        bottom = forPrint ? bottom : DrawCaption(body, width, bottom);
        string size = $"width=\"{Pixel(width)}\" height=\"{Pixel(bottom)}\"";
        string paper = $"width=\"{Millimetres}mm\" height=\"{Pixel(Millimetres * bottom / width)}mm\"";
        return Signature + "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
            + $"{paper} viewBox=\"0 0 {Pixel(width)} {Pixel(bottom)}\" {Font}>\n"
            + $"<title>{Markup.Escape(Title)}</title>\n<desc>{Markup.Escape(Caption)}</desc>\n"
            + $"<rect {size} fill=\"#ffffff\"/>\n{body}</svg>\n";
    }

    public static string Letter(int index) => new((char)('a' + (index % 26)), 1 + (index / 26));

    /// <summary>Returns where it ends. It is one group, so that a drawing program can take it off.</summary>
    private double DrawCaption(StringBuilder body, double width, double top)
    {
        const double Small = 10, LineHeight = 13;
        body.Append("<g class=\"caption\" font-size=\"10\">\n");
        foreach (string line in Wrap($"{Title}. {Caption}", width - 8, Small))
        {
            body.Append(Element(4, top += LineHeight, line, width - 8, size: Small));
        }

        body.Append("</g>\n");
        return top + 6;
    }

    /// <summary>Returns the height that it takes.</summary>
    private double DrawLegend(StringBuilder body, double width, bool isSimulated)
    {
        double left = 4, line = 0;
        if (isSimulated)
        {
            body.Append(Element(left, 14, "Simulated data", width, "font-weight=\"bold\""));
            left += 115;
        }

        if (Legend.Count > 0)
        {
            double room = Math.Min(Width($"{LegendTitle}:"), Frame.Width - 130);
            body.Append(Element(left, 14, $"{LegendTitle}:", room));
            left += room + 8;
        }

        foreach (var entry in Legend)
        {
            double room = Math.Min(Width(entry.Name), Frame.Width - 40);
            (left, line) = left + 30 + room > width ? (4, line + 17) : (left, line);
            body.Append(Shapes.Swatch(entry, left, line + 4)).Append(Element(left + 30, line + 14, entry.Name!, room));
            left += room + 40;
        }

        return left > 4 ? line + 20 : 0;
    }
}
