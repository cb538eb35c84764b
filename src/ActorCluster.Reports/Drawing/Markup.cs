using System.Text;

namespace ActorCluster.Reports;

/// <summary>The one way in which text enters the page or a figure.</summary>
internal static class Markup
{
    /// <summary>Safe between tags and in quoted attributes, in HTML and in XML.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length + 16);
        Span<char> units = stackalloc char[2];
        foreach (var letter in text.EnumerateRunes())
        {
            escaped.Append(letter.Value switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                '\'' => "&#39;",
                '\n' or '\t' => units[..letter.EncodeToUtf16(units)],

                // XML forbids the first of these, and the others would reverse the text around a name.
                < ' ' or (>= 0x7F and <= 0x9F) or 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) =>
                    "\uFFFD",
                _ => (ReadOnlySpan<char>)units[..letter.EncodeToUtf16(units)],
            });
        }

        return escaped.ToString();
    }
}
