using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ActorCluster.Server;

namespace ActorCluster.Testing;

/// <summary>A private certificate authority, and the PEM files that it signs for HTTPS.</summary>
internal sealed class TestAuthority : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly X509Certificate2 own;
    private readonly bool isRoot;

    /// <param name="parent">Makes it an intermediate authority.</param>
    public TestAuthority(TestAuthority parent = null)
    {
        isRoot = parent is null;
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(isRoot ? "CN=Test authority" : "CN=Test department", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        own = isRoot
            ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1))
            : parent.Issue(request).CopyWithPrivateKey(key);
        File = folder.Write("ca.pem", own.ExportCertificatePem());
    }

    public string File { get; }

    /// <summary>The certificate is followed by that of an intermediate authority, as a server sends them.</summary>
    public HttpsFiles Sign(string address)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test node", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        request.CertificateExtensions.Add(names.Build());
        using var signed = Issue(request);
        return new HttpsFiles(
            folder.Write($"{address}.pem", $"{signed.ExportCertificatePem()}\n{(isRoot ? "" : own.ExportCertificatePem())}"),
            folder.Write($"{address}.key", key.ExportPkcs8PrivateKeyPem()));
    }

    public void Dispose()
    {
        own.Dispose();
        folder.Dispose();
    }

    private X509Certificate2 Issue(CertificateRequest request) =>
        request.Create(own, own.NotBefore, own.NotAfter, RandomNumberGenerator.GetBytes(8));
}
