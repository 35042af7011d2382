namespace RadioNet.Protocols.Ranging.Uwb;

internal static class EchoDoubt
{
    public static double VarianceOf(IFrameMeasurement frame) => 1e-20;
}
