using System.Security.Cryptography;
using System.Text;
using static ActorCluster.Reports.Markup;

namespace ActorCluster.Reports;

/// <summary>
/// Builds and saves the page. It takes text, never markup. A heading appears only once something follows it, and a term of the
/// <see cref="Glossary"/> is explained below the block in which it first stands.
/// </summary>
/// <param name="forPrint">Whether to save the figures as PDF and PNG too, with their captions and numbers.</param>
internal sealed class ReportPage(string folder, bool isSimulated, bool forPrint = false)
{
    private const int LongList = 12;
    private const int MostRows = 2000;
    private const int MostExplainedRows = 40;

    private readonly StringBuilder body = new();
    private readonly StringBuilder contents = new();
    private readonly FigureFolder files = new(folder, isSimulated, forPrint);
    private readonly Glossary glossary = new();
    private string? section;
    private string? part;
    private int figures;
    private int folds;

    public bool HasFigures => figures > 0;

    public void Section(string title) => (section, part) = (title, null);

    public void Part(string title) => part = title;

    /// <summary>The first screen: the finding and its verdict, the checks that it met or failed, and one figure.</summary>
    public void Answer(Finding finding, Figure? figure, IReadOnlyList<Check> checks)
    {
        Section("The answer");
        Begin().Append("<div class=\"answer\">\n<div>\n").Append(AnswerMarkup.Of(finding, checks)).Append("</div>\n");
        glossary.Read([.. finding.Lines, .. checks.Select(check => $"{check.Title} {check.Detail}")]);
        glossary.Read(finding.Verdict is null ? [] : ["verdict"]);
        AppendFigure(figure);
        body.Append(glossary.TakeNew()).Append("</div>\n");
    }

    /// <param name="text">Nothing is added if it is empty.</param>
    /// <param name="style">A class of report.css.</param>
    public void Paragraph(string? text, string? style = null)
    {
        if (!string.IsNullOrEmpty(text))
        {
            Begin().Append(style is null ? "<p>" : "<p class=\"" + style + "\">").Append(Escape(text)).Append("</p>\n");
            Explain(text);
        }
    }

    public void Paragraphs(IEnumerable<string> texts, string style)
    {
        foreach (string text in texts)
        {
            Paragraph(text, style);
        }
    }

    public void List(IEnumerable<string> items, string style = "plain")
    {
        string[] all = [.. items];
        if (all.Length > 0)
        {
            Begin().Append("<ul class=\"" + style + "\">\n").AppendJoin("", all.Select(item => $"<li>{Escape(item)}</li>\n"))
                .Append("</ul>\n");
            Explain(style == "references" ? [] : all);
        }
    }

    public void Command(string line) => Begin().Append("<pre>").Append(Escape(line)).Append("</pre>\n");

    public void Table(string caption, TextGrid grid, bool foldIfLong = false) =>
        Table(caption, [.. grid.Header], grid.Rows.Select(row => row.ToArray()), foldIfLong);

    /// <summary>Nothing is added without rows. A folded table opens on a click, and on paper.</summary>
    public void Table(string caption, string[] header, IEnumerable<string[]> cells, bool foldIfLong = false)
    {
        List<string[]> rows = [.. cells];
        if (rows.Count > 0)
        {
            Begin().Append(TableMarkup.Of(caption, header, rows, foldIfLong && rows.Count > LongList ? $"fold-{++folds}" : null));
            Explain([caption, .. header, .. rows.Take(MostExplainedRows).SelectMany(row => row.Take(2))]);
        }
    }

    /// <summary>A table that may have a row for every network.</summary>
    public void Listing(string caption, string[] header, IEnumerable<string[]> cells)
    {
        List<string[]> rows = [.. cells];
        string limit = rows.Count > MostRows ? $" Here are the first {MostRows:N0}; the folder's tables hold all." : "";
        Table(caption + limit, TextGrid.Of(header, rows.Take(MostRows), row => row), foldIfLong: true);
    }

    /// <summary>Shows a figure and saves it, unless there is none or it has no panel.</summary>
    public void Figure(Figure? figure)
    {
        AppendFigure(figure);
        body.Append(glossary.TakeNew());
    }

    /// <summary>Writes report.html, brings figures/ in step with it, and returns the page's path.</summary>
    /// <param name="facts">What follows "A costint report" under the title.</param>
    public string Save(string title, string facts, IEnumerable<string> banners)
    {
        banners = isSimulated ? banners.Prepend("These networks are simulated, and say nothing about any real brain.") : banners;

        // These first words are the mark by which MarkedFile.Report knows the page.
        string html = ToHtml(title, Wording.Commas("A costint report", facts), banners);
        FolderUpdate.Replace(folder, MarkedFile.Report, html);
        files.Finish();
        return MarkedFile.Report.In(folder);
    }

    private void Explain(params string[] texts)
    {
        glossary.Read(texts);
        body.Append(glossary.TakeNew());
    }

    private void AppendFigure(Figure? figure)
    {
        if (figure is null || figure.IsEmpty)
        {
            return;
        }

        Begin().Append("<figure id=\"" + figure.Name + "\">\n<div class=\"legend\">");
        body.Append(figure.Legend.Count == 0 ? "" : $"<span>{Escape(figure.LegendTitle)}:</span>");
        foreach (var entry in figure.Legend)
        {
            string swatch = $"<svg viewBox=\"0 0 26 12\">{Shapes.Swatch(entry, 0, 0)}</svg>";
            body.Append("<span>" + swatch + Escape(entry.Name!) + "</span>");
        }

        string saved = files.Save(figure) is { } file
            ? $"<span class=\"file\">{file}</span>"
            : "It is not saved, since another file has its name.";
        string caption = $"<b>Figure {++figures}. {Escape(figure.Title)}.</b> {Escape(figure.Caption)} {saved}";
        body.Append("</div>\n<div class=\"panels of-" + figure.Columns + "\">\n").AppendJoin("", figure.InlinePanels())
            .Append("</div>\n<figcaption>" + caption + "</figcaption>\n</figure>\n");
        glossary.Read([figure.Title, figure.Caption, .. figure.Panels.Select(panel => panel.Title)]);
        glossary.Read([.. figure.Panels[^1].YAxis.Ticks.Select(tick => tick.Text)]);
    }

    private string ToHtml(string title, string subtitle, IEnumerable<string> banners)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        string style = reader.ReadToEnd().ReplaceLineEndings("\n");
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(style)));
        string policy = $"default-src 'none'; style-src 'sha256-{hash}'; img-src data:; base-uri 'none'; form-action 'none'";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{style}</style>
            </head>
            <body>
            <header>
            <h1>{Escape(title)}</h1>
            <p class="subtitle">{Escape(subtitle)}</p>
            {string.Concat(banners.Select(banner => $"<p class=\"banner\">{Escape(banner)}</p>"))}
            </header>
            <nav aria-label="Contents">{contents}</nav>
            <main>
            {body}</main>
            </body>
            </html>

            """;
    }

    private StringBuilder Begin()
    {
        if (section is not null)
        {
            string id = "on-" + section.ToLowerInvariant().Replace(' ', '-');
            contents.Append("<a href=\"#" + Escape(id) + "\">" + Escape(section) + "</a>");
            body.Append("<h2 id=\"" + Escape(id) + "\">" + Escape(section) + "</h2>\n");
        }

        body.Append(part is null ? "" : $"<h3>{Escape(part)}</h3>\n");
        (section, part) = (null, null);
        return body;
    }
}
