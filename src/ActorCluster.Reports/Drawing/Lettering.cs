namespace ActorCluster.Reports;

/// <summary>Text in figures. The reader's fonts are unknown, so widths are those of the widest common sans-serif.</summary>
internal static class Lettering
{
    public const double Size = 11;

    public static double Width(ReadOnlySpan<char> text, double size = Size)
    {
        double ems = 0;
        foreach (char letter in text)
        {
            ems += letter switch
            {
                'i' or 'l' or 'j' or 'I' or '.' or ',' or ' ' or '\'' => 0.32,
                'f' or 't' or 'r' or '-' or '(' or ')' or '/' or ':' => 0.41,
                'm' or 'w' or 'M' or 'W' or '%' or '@' or '…' or >= '\u2E80' => 1,
                (>= 'A' and <= 'Z') or '<' or '>' or '=' or '+' or '#' or '&' or > '\u00FF' => 0.8,
                _ => 0.64,
            };
        }

        return ems * size;
    }

    /// <summary>Shortens text in its middle, since names tend to differ at either end.</summary>
    public static string Fit(string text, double width, double size = Size)
    {
        string shown = text;
        for (int kept = Math.Min(text.Length - 1, 200); kept >= 0 && Width(shown, size) > width; kept--)
        {
            shown = string.Concat(text.AsSpan(0, kept - (kept / 2)), "…", text.AsSpan(text.Length - (kept / 2)));
        }

        return shown;
    }

    /// <summary>The words in lines of at most this width. One that is longer has a line to itself.</summary>
    public static List<string> Wrap(string text, double width, double size = Size)
    {
        List<string> lines = [];
        foreach (string word in text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}", size) <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    /// <summary>A text element. A name that had to be shortened shows whole under the pointer.</summary>
    public static string Element(double x, double y, string text, double width, string attributes = "", double size = Size)
    {
        string shown = Fit(text, width, size);
        string whole = shown == text ? "" : $"<title>{Markup.Escape(text)}</title>";
        return $"<text x=\"{Pixel(x)}\" y=\"{Pixel(y)}\" {attributes}>{Markup.Escape(shown)}{whole}</text>\n";
    }

    public static string Pixel(double place) => Math.Round(place, 2).ToString(System.Globalization.CultureInfo.InvariantCulture);
}
