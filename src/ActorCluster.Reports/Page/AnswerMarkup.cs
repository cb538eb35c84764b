using System.Text;
using static ActorCluster.Reports.Markup;

namespace ActorCluster.Reports;

/// <summary>The words of the first screen. A check's state is spelt out, so that it reads without colour.</summary>
internal static class AnswerMarkup
{
    public static string Of(Finding finding, IReadOnlyList<Check> checks)
    {
        var html = new StringBuilder();
        if (finding.Verdict is { } verdict)
        {
            string lead = finding.Outcome is null ? "Verdict" : $"Verdict on {finding.Outcome}";
            html.Append("<p class=\"verdict\">" + Escape(lead) + ": <b>" + Escape(verdict) + "</b></p>\n");
        }

        foreach (var (index, line) in finding.Lines.Index())
        {
            html.Append("<p class=\"finding\">").Append(index == 0 ? Headline(line) : Words(line)).Append("</p>\n");
        }

        if (checks.Count > 0)
        {
            html.Append("<ul class=\"checks\" aria-label=\"Checks\">\n").AppendJoin("", checks.Select(Item)).Append("</ul>\n");
        }

        return html.ToString();
    }

    // Of a long line, only the first sentence stands out.
    private static string Headline(string line)
    {
        const int Long = 130;
        int end =
            line.Length > Long && line.IndexOf(". ", StringComparison.Ordinal) is >= 0 and int stop ? stop + 1 : line.Length;
        return $"<b>{Words(line[..end])}</b>{Words(line[end..])}";
    }

    // A browser would break 4.2e-9 at its hyphen.
    private static string Words(string text) => string.Join(' ', text.Split(' ').Select(word =>
        word is [_, '.', _, 'e', '-', ..] and { Length: < 12 } ? $"<span>{Escape(word)}</span>" : Escape(word)));

    private static string Item(Check check)
    {
        var (style, state) = check.State switch
        {
            CheckState.Passed => ("passed", "✓ passed"),
            CheckState.Failed => ("failed", "✗ failed"),
            _ => ("open", "? open"),
        };
        return $"<li class=\"{style}\"><span class=\"state\">{state}</span> "
            + $"<span><b>{Escape(check.Title)}.</b> {Escape(check.Detail)}</span></li>\n";
    }
}
