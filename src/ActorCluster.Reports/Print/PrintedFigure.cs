using System.Text.RegularExpressions;
using SkiaSharp;
using Svg.Skia;
using Svg.Skia.TypefaceProviders;

namespace ActorCluster.Reports;

/// <summary>An SVG figure as PDF and PNG, at its width on paper.</summary>
internal sealed partial class PrintedFigure : IDisposable
{
    /// <summary>Stands in every file, and tells ours from a user's.</summary>
    public const string Maker = "Drawn by costint";

    private const int DotsPerInch = 300;
    private const int PointsPerInch = 72;

    private readonly SKSvg svg = new();
    private readonly SKPicture picture;
    private readonly float inches;

    public PrintedFigure(string markup, int millimetres)
    {
        svg.Settings.TypefaceProviders!.Insert(0, new BundledFont());
        picture = svg.FromSvg(Tooltip().Replace(markup, ""))!;
        inches = millimetres / 25.4f;
    }

    public byte[] ToPdf()
    {
        using var file = new MemoryStream();

        // A quality past 100 keeps heat maps lossless.
        var metadata = new SKDocumentPdfMetadata { Creator = Maker, RasterDpi = DotsPerInch, EncodingQuality = 101 };
        using (var document = SKDocument.CreatePdf(file, metadata))
        {
            float width = inches * PointsPerInch;
            Draw(document.BeginPage(width, HeightAt(width)), width);
            document.Close();
        }

        return file.ToArray();
    }

    public byte[] ToPng()
    {
        int width = (int)Math.Round(inches * DotsPerInch);
        using var bitmap = new SKBitmap(width, (int)Math.Ceiling(HeightAt(width)), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        Draw(canvas, width);
        using var pixels = bitmap.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 3))!;
        return Png.Stamped(png.AsSpan(), DotsPerInch, Maker);
    }

    public void Dispose() => svg.Dispose();

    // Svg.Skia would print the whole name after a shortened one.
    [GeneratedRegex("<title>[^<]*</title>")]
    private static partial Regex Tooltip();

    private float HeightAt(float width) => width * picture.CullRect.Height / picture.CullRect.Width;

    private void Draw(SKCanvas canvas, float width)
    {
        canvas.Scale(width / picture.CullRect.Width);
        canvas.DrawPicture(picture);
    }

    /// <summary>A cluster's nodes often have no fonts. Liberation Sans has the widths of Arial, which journals ask for.</summary>
    private sealed class BundledFont : ITypefaceProvider
    {
        private static readonly SKTypeface Regular = Load("LiberationSans-Regular.ttf");
        private static readonly SKTypeface Bold = Load("LiberationSans-Bold.ttf");

        public SKTypeface FromFamilyName(
            string fontFamily, SKFontStyleWeight fontWeight, SKFontStyleWidth fontWidth, SKFontStyleSlant fontStyle) =>
            fontWeight >= SKFontStyleWeight.SemiBold ? Bold : Regular;

        private static SKTypeface Load(string name)
        {
            using var font = typeof(BundledFont).Assembly.GetManifestResourceStream(name)!;
            return SKTypeface.FromData(SKData.Create(font));
        }
    }
}
