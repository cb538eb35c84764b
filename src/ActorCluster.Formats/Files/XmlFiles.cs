using System.Xml;

namespace ActorCluster.Formats;

/// <summary>What the formats that are XML share.</summary>
internal static class XmlFiles
{
    /// <summary>Whether a text is XML that opens this element near its start.</summary>
    public static bool Opens(ReadOnlySpan<byte> head, string element) => head[..Math.Min(head.Length, 16)].Contains((byte)'<')
        && TextFile.Keywords(head).Contains($"<{element}", StringComparison.Ordinal);

    /// <summary>A DTD is passed over, so nothing is fetched and no entity is expanded.</summary>
    public static XmlReader Reader(Stream content) => XmlReader.Create(content,
        new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true });

    /// <summary>The text that starts the current element, or nothing. The reader stays inside the element.</summary>
    public static string Text(XmlReader xml) =>
        !xml.IsEmptyElement && xml.Read() && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? xml.Value : "";
}
