;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; What a saved band keeps of the window system: the layout, the System and Terminal keys, and the System menu.

(defun layout-steps ()
  `(,@(and *layouts* `((:before-data "the saved layouts" (setq *layouts* ',*layouts*))))
    (:last "the screen layout" (restore-screen-layout ',(describe-screen-layout)))))

(defun saved-window (flavor name edges status)
  "The window that a variable of a band refers to, which is made if need be."
  (let ((size (multiple-value-list (send main-screen :size))))
    (or (find-if #'(lambda (window) (and (eq (type-of window) flavor) (equal (send window :name) name)))
                 (send main-screen :inferiors))
        (let ((window (make-window flavor :name name :edges (mapcar #'min edges (append size size)))))
          (selectq status
            (:selected (send window :select))
            (:exposed (send window :expose))
            (:deexposed (send window :activate)))
          window))))

(defun window-band-form (object)
  (cond ((typep object 'font) (si:system-variable-holding object "FONTS"))
        ((eq object main-screen) 'main-screen)
        ((eq object initial-lisp-listener) 'initial-lisp-listener)
        ((and (typep object 'sheet) (eq (sheet-superior object) main-screen))
         (si:note-band-omission "what is in the window ~A, which will be made anew" (send object :name))
         (si:quoted-call 'saved-window (type-of object) (send object :name)
                         (multiple-value-list (send object :edges)) (send object :status)))))

(setq si:*band-savers* (cons 'layout-steps si:*band-savers*)
      si:*band-namers* (cons 'window-band-form si:*band-namers*))

(defprop window-count t si:not-in-bands)

(si:journal-plain-calls 'add-system-key 'remove-system-key 'add-escape-key 'remove-escape-key 'load-font
                        'add-to-system-menu-programs-column 'add-to-system-menu-create-menu)
