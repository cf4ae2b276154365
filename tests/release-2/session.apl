⍝ Release 2 ran this file at its prompt, which made session.img.
⎕IO←0 ⋄ ⎕PP←6
ints←3 4⍴⍳12 ⋄ floats←÷1+⍳4 ⋄ text←'größe ⍵' ⋄ waves←0J1*⍳4
nested←(1 2)('ab' (2 2⍴⍳4))⍬
long←⍳1000 ⋄ tail←10↓long ⋄ changed←long ⋄ changed[5]←¯1
life←{↑1 ⍵∨.∧3 4=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵}
board←70 70↑3 3⍴0 1 0 0 0 1 1 1 1
later←life⍣40⊢board ⋄ lazy←board∨1⌽board ⋄ layers←↑board lazy
mean←+/÷≢ ⋄ twice←{⍺⍺ ⍺⍺ ⍵} ⋄ sums←{⍺+⍵}\
∇r←factorial n;i
r←1
:For i :In 1+⍳n
r×←i
:EndFor
∇
before←factorial 4
)save session.img
