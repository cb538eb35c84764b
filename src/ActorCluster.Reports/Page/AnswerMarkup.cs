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

        for (int line = 0; line < finding.Lines.Count; line++)
        {
            html.Append(line == 0 ? "<p class=\"finding first\">" : "<p class=\"finding\">")
                .Append(Escape(finding.Lines[line])).Append("</p>\n");
        }

        if (checks.Count > 0)
        {
            html.Append("<ul class=\"checks\" aria-label=\"Checks\">\n").AppendJoin("", checks.Select(Item)).Append("</ul>\n");
        }

        return html.ToString();
    }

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
