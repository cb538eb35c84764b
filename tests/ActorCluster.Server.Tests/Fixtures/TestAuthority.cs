using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ActorCluster.Server;

namespace ActorCluster.Testing;

/// <summary>A private certificate authority, and the PEM files that it signs for HTTPS.</summary>
internal sealed class TestAuthority : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly X509Certificate2 root;

    public TestAuthority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test authority", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        root = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File = folder.Write("ca.pem", root.ExportCertificatePem());
    }

    public string File { get; }

    public HttpsFiles Sign(string address)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test node", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        request.CertificateExtensions.Add(names.Build());
        using var signed = request.Create(root, root.NotBefore, root.NotAfter, [1]);
        return new HttpsFiles(
            folder.Write($"{address}.pem", signed.ExportCertificatePem()),
            folder.Write($"{address}.key", key.ExportPkcs8PrivateKeyPem()));
    }

    public void Dispose()
    {
        root.Dispose();
        folder.Dispose();
    }
}
