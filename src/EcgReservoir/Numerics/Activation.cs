namespace EcgReservoir.Numerics;

/// <summary>The three networks that the PLAtanh paper compares.</summary>
internal enum Activation
{
    /// <summary>PLAtanh, then Ntanh built on it.</summary>
    PlaTanh,

    /// <summary>tanh, then softmax over two classes.</summary>
    Tanh,

    /// <summary>ReLU, then softmax over two classes.</summary>
    Relu,
}
