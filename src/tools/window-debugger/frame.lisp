;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The window debugger's frame: code, arguments and locals, the stack, a menu, and a pane to type in.

(defflavor variables-pane () (tv:text-scroll-window-empty-gray-hack tv:object-pane)
  (:documentation "Shows the arguments or the local variables of a stack frame, or gray if there are none."))

(defmethod (variables-pane :show-variables) (frame kind)
  (send self :set-items (loop for (name . location) in (and frame (frame-variables frame kind))
                              for number from 0
                              collect (tv:location-slot (format nil "~D~@[ (~A)~]" number name) location))))

(defflavor stack-pane ()
        (tv:borders-mixin tv:top-label-mixin tv:basic-scroll-bar tv:current-item-mixin
         tv:line-area-mouse-sensitive-text-scroll-mixin tv:margin-region-mixin tv:object-pane)
  (:documentation "Shows each stack frame as a call, the innermost first. An arrow marks the current one."))

(defun frame-as-call (frame)
  "A list of the name of FRAME's function and its arguments."
  (cons (si:%frame-name frame)
        (loop for (nil . location) in (frame-variables frame :argument)
              when (location-boundp location)
                collect (contents location))))

(defmethod (stack-pane :print-item) (frame ignore ignore)
  (tv:print-item-concisely (frame-as-call frame) self))

(defmethod (stack-pane :line-area-mouse-documentation) ()
  "Any button: Select the frame on this line.")

(defflavor debugger-lisp-pane () (tv:interaction-pane)
  (:documentation "The pane to type in. The menu's T and NIL answer its questions as Y and N do."))

(defmethod (debugger-lisp-pane :tyi) (&optional ignore)
  (do-forever
    (let ((input (send self :any-tyi)))
      (cond ((atom input) (return input))
            ((eq (first input) :menu)
             (multiple-value-bind (truth constant-p) (tv:blip-object input)
               (when constant-p
                 (return (if truth #/Y #/N)))))))))

(defconst window-debugger-menu-items
          '(("What Error" :value window-what-error :documentation "Print the error message again.")
            ("Arglist" :value window-arglist :documentation "Show the arguments of a function, or of a stack frame.")
            ("Retry" :value window-retry :documentation "Start the current frame's call over.")
            ("Set arg" :value window-set-variable :documentation "Change an argument or a local variable.")
            ("T" :value window-true :constant (t) :documentation "Give T as a value, or answer yes.")
            ("Exit Window EH" :value window-exit :documentation "Go back to the ordinary debugger.")
            ("Edit" :value window-edit :documentation "Edit the source of a function.")
            ("Return a Value" :value window-return-value :documentation "Return a value from the current frame.")
            ("Search" :value window-search :documentation "Select the next frame whose name contains a string.")
            ("NIL" :value window-false :constant (nil) :documentation "Give NIL as a value, or answer no.")
            ("Abort Program" :value window-abort :documentation "Give up, and return to the nearest command loop.")
            ("Inspect" :value window-inspect :documentation "Look inside an object with the Inspector.")
            ("Proceed" :buttons ((nil :value window-proceed) (nil :value window-proceed)
                                 (nil :value window-choose-way-to-proceed))
             :documentation "L: Proceed, as Resume does.  R: Menu of the ways to proceed.")
            ("Throw" :value window-throw :documentation "Throw a value to a tag.")
            ("Help" :value window-help :documentation "Explain this window."))
  "The window debugger's menu. Each value is a function of the frame.")

(defflavor window-debugger-frame
        ((user nil))                            ;The process that is being debugged here.
        (tv:tool-frame)
  (:gettable-instance-variables user)
  (:default-init-plist
    :selected-pane 'lisp
    :panes `((code tv:object-pane :label (:string "Code" :font fonts:cptfontb))
             (arguments variables-pane :label (:string "Arguments" :font fonts:cptfontb))
             (locals variables-pane :label (:string "Locals" :font fonts:cptfontb))
             (stack stack-pane :label (:string "Stack" :font fonts:cptfontb))
             (menu tv:command-menu :item-list ,window-debugger-menu-items :columns 5 :default-font fonts:cptfont)
             (lisp debugger-lisp-pane :label nil :save-bits t))
    :constraints '((main (code variables stack menu lisp)
                         ((menu :ask :pane-size))
                         ((code 0.24 :lines)
                          (variables :horizontal (0.2 :lines arguments)
                                     (arguments locals)
                                     ((arguments :even) (locals :even)))
                          (stack 0.28 :lines))
                         ((lisp :even)))))
  (:documentation "The window debugger. One that is in sight, perhaps as a pane, serves the next Control-Meta-W."))

(defmethod (window-debugger-frame :seize) ()
  (store-conditional (locf user) nil current-process))

(defmethod (window-debugger-frame :release) ()
  (setq user nil)
  (send self :show-stack nil)
  (send self :show-frame nil))

(defmethod (window-debugger-frame :show-stack) (frames)
  (send self :send-pane 'stack :set-items frames))

(defmethod (window-debugger-frame :show-frame) (frame)
  (let ((stack (send self :get-pane 'stack))
        (code (send self :get-pane 'code)))
    (unless (and frame (eq frame (send stack :current-item)))
      (send code :set-title (if frame (brief-string (si:%frame-name frame)) "Code"))
      (send code :set-items (and frame (tv:function-code-lines (si:%frame-function frame))))
      (send stack :set-current-item frame)
      (send stack :put-item-in-window frame))
    (send stack :items-changed 0))
  (send self :send-pane 'arguments :show-variables frame :argument)
  (send self :send-pane 'locals :show-variables frame :local))

;;; A process is reading from the frame. This takes it back to the ordinary debugger.
(defmethod (window-debugger-frame :after :kill) ()
  (send self :force-kbd-input #\end))

(tv:defwindow-resource window-debugger-frame ()
  "Window debuggers that fill the screen."
  :make-window (window-debugger-frame)
  :initial-copies 0)
