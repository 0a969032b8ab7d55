/** Time stepping for a diffusion in two variables, with early exercise. It knows nothing of SABR. */
package dev.snell.sabr.twofactor;
