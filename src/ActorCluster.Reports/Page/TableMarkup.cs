using System.Text;
using static ActorCluster.Reports.Markup;

namespace ActorCluster.Reports;

/// <summary>A table that shows every cell on paper and on a phone.</summary>
internal static class TableMarkup
{
    // With more columns than this, a phone gets each row as a block of named cells.
    private const int PhoneColumns = 4;

    private static readonly char[] NumberLetters = [.. "0123456789.,e+-<%() tof"];

    /// <param name="fold">The id of the box that opens it, if it is folded. A details element would print closed.</param>
    public static string Of(string caption, string[] header, List<string[]> rows, string? fold)
    {
        bool isWide = header.Length > PhoneColumns;
        string[] styles = [.. header.Select((_, column) => StyleOf(rows, column))];
        string[] labels = Array.ConvertAll(header, name => isWide ? $" data-name=\"{Escape(name)}\"" : "");
        var html = new StringBuilder(fold is null
            ? $"<p class=\"caption\">{Escape(caption)}</p>"
            : $"<input class=\"fold\" type=\"checkbox\" id=\"{fold}\"><label class=\"caption\" "
                + $"for=\"{fold}\">{Escape(caption)}</label>");
        html.Append(isWide ? "\n<div class=\"table wide\"" : "\n<div class=\"table\"")
            .Append(" tabindex=\"0\"><table>\n<thead><tr>")
            .AppendJoin("", header.Select((name, column) => $"<th{styles[column]}>{Escape(name)}</th>"))
            .Append("</tr></thead>\n");
        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, column) => $"<td{styles[column]}{labels[column]}>{Escape(cell)}</td>");
            html.Append("<tr>").AppendJoin("", cells).Append("</tr>\n");
        }

        return html.Append("</table></div>\n").ToString();
    }

    private static string StyleOf(List<string[]> rows, int column)
    {
        if (!rows.TrueForAll(row => row[column].Length < 30 && row[column].Trim(NumberLetters).Length == 0))
        {
            return rows.Exists(row => row[column].Length > 24) ? " class=\"long\"" : "";
        }

        // An interval may take two lines where the table is tight.
        return rows.Exists(row => row[column].Contains(" to ")) ? " class=\"number range\"" : " class=\"number\"";
    }
}
